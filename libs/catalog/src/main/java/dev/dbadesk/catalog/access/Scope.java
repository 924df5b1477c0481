package dev.dbadesk.catalog.access;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The server, or one database, with its principals and what they hold.
 *
 * @param database absent for the server
 * @param owners the principals that own a schema, an object or a role
 */
public record Scope(@Nullable String database, DatabaseAccess access, Set<String> owners) {
  /** The login with this SID, or its user, which for a database's owner is dbo. */
  public Optional<Principal> principal(String sid) {
    return access.principals().stream()
        .filter(found -> !sid.isEmpty() && found.sid().equals(sid) && !found.type().equals("R"))
        .findFirst();
  }

  public Holdings holdings(String sid) {
    Map<Right, Standing> held = new HashMap<>();
    principal(sid)
        .ifPresent(
            found -> {
              held.put(Right.principal(database), Standing.GRANT);
              held.putAll(holdingsOf(found.name()).standings());
            });
    return new Holdings(held);
  }

  Holdings holdingsOf(String name) {
    Map<Right, Standing> held = new HashMap<>();
    access.memberships().stream()
        .filter(membership -> membership.member().equals(name))
        .forEach(membership -> held.put(Right.role(database, membership.role()), Standing.GRANT));
    // Each grantor has a row of its own, and the strongest decides.
    access.permissions().stream()
        .filter(permission -> permission.grantee().equals(name))
        .forEach(
            permission ->
                held.merge(
                    Right.of(database, permission),
                    Standing.of(permission.state()),
                    (one, other) -> one.compareTo(other) > 0 ? one : other));
    return new Holdings(held);
  }

  /** Its permissions on securables that the desk cannot name, in words. */
  List<String> unreadOf(String name) {
    return access.unread().stream()
        .filter(words -> words.contains(" to " + name + " on a securable of class "))
        .toList();
  }

  boolean ownedBy(String sid) {
    return database != null
        && principal(sid).filter(user -> user.name().equals(Principal.DBO)).isPresent();
  }
}
