package dev.dbadesk.sandbox;

import java.util.Arrays;

/** What a session's login may do. */
final class Rights {
  private final Session s;
  private final Login login;

  Rights(Session session, Login login) {
    s = session;
    this.login = login;
  }

  byte[] sid() {
    return Arrays.copyOf(Certificates.digest("SHA-256", s.server.name + " " + login.name()), 16);
  }

  boolean isSysadmin() {
    return login.role() == Login.Role.SYSADMIN;
  }

  boolean onServer(String permission) {
    return isSysadmin()
        || (login.role() != Login.Role.READER && permission.equals("CREATE ANY DATABASE"));
  }

  boolean inDatabase(Database db, String permission) {
    return login.role() != Login.Role.READER || owns(db) || permission.equals("SELECT");
  }

  boolean owns(Database db) {
    return db.get(s, "owner") instanceof byte[] owner && Arrays.equals(owner, sid());
  }

  boolean passesRestriction(Database db) {
    return inDatabase(db, "CONTROL");
  }
}
