package dev.dbadesk.sandbox;

import org.jspecify.annotations.Nullable;

/**
 * Whom a session has logged in as: a login, or a user of a contained database.
 *
 * @param role what the login was given at the start, if it was not made by CREATE LOGIN
 */
record Account(Principal principal, Login.@Nullable Role role) {
  String name() {
    return principal.name();
  }

  boolean isLogin() {
    return principal.scope() == Principal.SERVER;
  }
}
