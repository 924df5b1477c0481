package dev.dbadesk.inventory.fleet;

import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A permission that a collector must have. Catalog views hide rows in silence, so it is asked for
 * first.
 *
 * @param name as in {@code VIEW SERVER STATE}
 * @param condition T-SQL that is true, in master, if the login has it
 * @param grant T-SQL that gives it, with {@code %1$s} for the quoted login
 */
public record Need(String name, String condition, String grant) {
  public static final Need VIEW_SERVER_STATE = onServer("VIEW SERVER STATE");
  public static final Need VIEW_ANY_DEFINITION = onServer("VIEW ANY DEFINITION");
  public static final Need VIEW_ANY_DATABASE = onServer("VIEW ANY DATABASE");
  public static final Need CONNECT_ANY_DATABASE = onServer("CONNECT ANY DATABASE");

  public static Need onServer(String permission) {
    return new Need(
        permission,
        "HAS_PERMS_BY_NAME(NULL, NULL, N'" + permission + "') = 1",
        "USE [master]; GRANT " + permission + " TO %1$s;");
  }

  /** The set-up script gives the login a user of its own name in msdb. */
  public static Need inMsdb(String permission, String object) {
    return new Need(
        permission + " on msdb.dbo." + object,
        "HAS_PERMS_BY_NAME(N'msdb.dbo." + object + "', N'OBJECT', N'" + permission + "') = 1",
        "USE [msdb]; GRANT " + permission + " ON dbo." + object + " TO %1$s;");
  }

  /** Those that the session's login lacks, in one round trip. */
  public static Set<Need> missing(Session session, Collection<Need> needs) throws SQLException {
    List<Need> asked = needs.stream().distinct().toList();
    Set<Need> missing = new LinkedHashSet<>(asked);
    if (!asked.isEmpty()) {
      session.query(
          asked.stream()
              .map(need -> "CASE WHEN " + need.condition() + " THEN 1 ELSE 0 END")
              .collect(Collectors.joining(",\n", "SELECT ", ";")),
          row -> {
            for (int at = 0; at < asked.size(); at++) {
              if (row.getInt(at + 1) == 1) {
                missing.remove(asked.get(at));
              }
            }
            return true;
          });
    }
    return missing;
  }
}
