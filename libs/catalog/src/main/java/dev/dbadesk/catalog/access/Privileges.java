package dev.dbadesk.catalog.access;

import dev.dbadesk.catalog.server.DatabaseInfo;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * Tells which rights need an approver. It lists the everyday permissions, so that one that a later
 * SQL Server adds counts as privileged.
 */
final class Privileges {
  private static final Set<String> EVERYDAY =
      Set.of(
          "CONNECT",
          "CONNECT SQL",
          "SELECT",
          "INSERT",
          "UPDATE",
          "DELETE",
          "EXECUTE",
          "REFERENCES",
          "SHOWPLAN",
          "VIEW DEFINITION",
          "VIEW CHANGE TRACKING",
          "VIEW DATABASE STATE",
          "VIEW DATABASE PERFORMANCE STATE",
          "VIEW ANY DATABASE",
          "VIEW ANY DEFINITION",
          "VIEW SERVER STATE",
          "VIEW SERVER PERFORMANCE STATE");
  private static final Set<String> FIXED_SERVER_ROLES =
      Set.of(
          "sysadmin",
          "securityadmin",
          "serveradmin",
          "setupadmin",
          "processadmin",
          "diskadmin",
          "dbcreator",
          "bulkadmin");
  private static final Set<String> RULING_ROLES =
      Set.of("db_owner", "db_securityadmin", "db_accessadmin", "db_ddladmin", "db_backupoperator");

  /** Each owns an empty schema of its name, which gives it nothing. */
  private static final Set<String> DATA_ROLES =
      Set.of("db_datareader", "db_datawriter", "db_denydatareader", "db_denydatawriter");

  private Privileges() {}

  /** What makes it privileged, in words, if anything does. */
  static Optional<String> of(Scope scope, Right right, Standing standing) {
    return cause(scope, right, standing, new HashSet<>());
  }

  private static Optional<String> cause(
      Scope scope, Right right, Standing standing, Set<String> seen) {
    if (!standing.grants() || right.kind() == Right.Kind.PRINCIPAL) {
      return Optional.empty();
    }
    if (standing == Standing.GRANT_WITH_GRANT_OPTION) {
      return Optional.of(right + ", with the right to pass it on");
    }
    if (byItself(right)) {
      return Optional.of(right.toString());
    }
    if (right.kind() != Right.Kind.ROLE || !seen.add(right.name())) {
      return Optional.empty();
    }
    if (scope.owners().contains(right.name()) && !DATA_ROLES.contains(right.name())) {
      return Optional.of(right + ", which owns a schema, an object or a role");
    }
    if (!scope.unreadOf(right.name()).isEmpty()) {
      return Optional.of(right + ", which has permissions that the desk cannot read");
    }
    Holdings inner = scope.holdingsOf(right.name());
    return inner.rights().stream()
        .flatMap(held -> cause(scope, held, inner.of(held), seen).stream())
        .findFirst()
        .map(found -> right + ", which leads to " + found);
  }

  private static boolean byItself(Right right) {
    String database = right.database();
    if (database != null && DatabaseInfo.isSystem(database)) {
      // EXECUTE there can mean xp_cmdshell, and a role can mean Agent jobs.
      return !right.equals(Right.connect(database));
    }
    if (right.kind() == Right.Kind.PERMISSION) {
      return !EVERYDAY.contains(right.name());
    }
    return database == null
        ? FIXED_SERVER_ROLES.contains(right.name()) || right.name().startsWith("##MS_")
        : RULING_ROLES.contains(right.name());
  }
}
