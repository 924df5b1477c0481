package dev.dbadesk.verifier.rehearsal;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Looks for ways from a copy to anything real, and refuses the rehearsal if there is one. */
record Isolation(Instance stage, Session admin) {
  /** No login can be kept out of these. */
  private static final Set<String> OPEN_TO_ALL = Set.of("master", "msdb", "tempdb");

  void requireOfServer() throws Refusal, SQLException {
    List<String> ways = new ArrayList<>(ways(SqlText.of("ways-out-of-server"), ""));
    for (String database : List.of("master", "msdb")) {
      ways.addAll(ways(SqlText.of("ways-out-as-guest", Quote.name(database)), " in " + database));
    }
    requireNone(ways);
  }

  void requireOfCopy(String copy) throws Refusal, SQLException {
    List<String> ways =
        new ArrayList<>(
            ways(
                SqlText.of("ways-out-of-copy", Quote.name(copy), Quote.text(copy)),
                " in the copy"));
    // A signed module has the rights that its key has anywhere on the instance.
    Set<String> own = keys(copy).keySet();
    for (DatabaseInfo other : own.isEmpty() ? List.<DatabaseInfo>of() : DatabaseInfo.all(admin)) {
      if (other.isOnline() && !other.name().equals(copy)) {
        keys(other.name())
            .forEach(
                (thumbprint, name) -> {
                  if (own.contains(thumbprint)) {
                    ways.add(
                        "the key " + name + " in " + other.name() + ", which the copy has too");
                  }
                });
      }
    }
    requireNone(ways);
  }

  /** Asks the server itself, as the login that the scripts will have. */
  void requireOfLogin(Session session, String login, String copy) throws Refusal, SQLException {
    if (!session.query("SELECT SUSER_SNAME();", row -> row.getString(1)).equals(List.of(login))) {
      requireNone(List.of("a url in the estate that signs in as someone else"));
    }
    List<String> ways = new ArrayList<>();
    for (DatabaseInfo other : DatabaseInfo.all(admin)) {
      if (!other.name().equals(copy)
          && !OPEN_TO_ALL.contains(other.name())
          && session
                  .ask("SELECT HAS_DBACCESS(%s) AS answer;".formatted(Quote.text(other.name())))
                  .orElse(1)
              != 0) {
        ways.add("the guest user of " + other.name());
      }
    }
    requireNone(ways);
  }

  private List<String> ways(String query, String place) throws SQLException {
    return admin.query(query, row -> row.getString("kind") + " " + row.getString("name") + place);
  }

  private Map<String, String> keys(String database) throws SQLException {
    return admin
        .query(
            SqlText.of("signing-keys", Quote.name(database)),
            row ->
                Map.entry(
                    HexFormat.of().formatHex(row.getBytes("thumbprint")), row.getString("name")))
        .stream()
        .collect(
            Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
  }

  private void requireNone(List<String> ways) throws Refusal {
    if (!ways.isEmpty()) {
      throw new Refusal(
          "No script was run, because one could reach beyond its copy on %s through %s. A DBA can remove that, or name another instance as rehearsal.on."
              .formatted(
                  stage, ways.stream().distinct().limit(10).collect(Collectors.joining("; "))));
    }
  }
}
