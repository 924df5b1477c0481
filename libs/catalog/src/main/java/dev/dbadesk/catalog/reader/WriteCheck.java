package dev.dbadesk.catalog.reader;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.tsql.Quote;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Finds each way in which the read login could change something, on the server or in any database
 * that it can enter. A grant counts even where a DENY outweighs it.
 */
public final class WriteCheck {
  private record TokenRow(int principal, int writes) {}

  private WriteCheck() {}

  public static List<String> findings(Inspection on) throws SQLException, Refusal {
    on.requireSight("NULL, NULL, N'VIEW ANY DEFINITION'", "the server");
    on.requireSight("NULL, NULL, N'VIEW ANY DATABASE'", "the server");
    String ids =
        Inspection.ids(
            2,
            on.reader().query("SELECT principal_id FROM sys.login_token;", row -> row.getInt(1)));
    List<String> findings =
        new ArrayList<>(
            on.catalog()
                .query(SqlText.of("reader-server-rights", ids), row -> "it " + finding(row)));
    // A server that is mapped for this login alone is hidden from a lesser admin login.
    findings.addAll(
        on.reader()
            .query(
                "SELECT name FROM sys.servers WHERE is_linked = 1;",
                row -> "it can use the linked server " + row.getString(1)));
    if (Inspection.holds(on.reader(), "NULL, NULL, N'CONTROL SERVER'")) {
      findings.add("it controls the server");
    }
    if (!findings.isEmpty()) {
      return findings.stream().distinct().toList();
    }
    for (String database :
        on.catalog()
            .query("SELECT name FROM sys.databases ORDER BY name;", row -> row.getString(1))) {
      on.in(database, () -> inDatabase(on, database))
          .forEach(finding -> findings.add("in " + database + " it " + finding));
    }
    return findings;
  }

  private static List<String> inDatabase(Inspection on, String database) throws SQLException {
    List<TokenRow> token =
        on.reader()
            .query(
                SqlText.of("reader-token", Quote.text(Quote.name(database))),
                row -> new TokenRow(row.getInt("principal_id"), row.getInt("writes")));
    String ids = Inspection.ids(0, token.stream().map(TokenRow::principal).toList());
    List<String> findings =
        on.catalog().query(SqlText.of("reader-database-rights", ids), WriteCheck::finding);
    return findings.isEmpty() && token.stream().anyMatch(row -> row.writes() > 0)
        ? List.of("has a right to change the whole database")
        : findings;
  }

  /** Permissions are put into words here, as their names and the objects' differ in collation. */
  private static String finding(ResultSet row) throws SQLException {
    if (row.getMetaData().getColumnCount() == 1) {
      return row.getString(1);
    }
    String permission = row.getString("permission_name");
    String state = row.getString("state");
    String type = row.getString("class_desc");
    String grantee = row.getString("grantee");
    String securable = row.getString("securable");
    return "has %s%s on %s, granted to %s"
        .formatted(
            permission,
            state.equals("W") ? " WITH GRANT OPTION" : "",
            securable == null
                ? "the " + type.toLowerCase(Locale.ROOT).replace('_', ' ')
                : securable,
            grantee);
  }
}
