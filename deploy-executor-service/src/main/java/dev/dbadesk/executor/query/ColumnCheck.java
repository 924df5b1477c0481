package dev.dbadesk.executor.query;

import dev.dbadesk.catalog.reader.Inspection;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.QueryPolicy;
import dev.dbadesk.estate.QueryPolicy.Column;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds where the server would show the read login a column that policy denies or masks. */
final class ColumnCheck {
  private record Place(int table, int column) {}

  private record Dependent(int id, String schema, String name, String type) {}

  private final Inspection on;
  private final Column column;
  private final String table;

  private ColumnCheck(Inspection on, Column column) {
    this.on = on;
    this.column = column;
    this.table = qualified(column.schema(), column.table());
  }

  /** All of them, whatever database the query starts in: it can name any other. */
  static List<String> findings(Inspection on, List<Column> columns) throws SQLException, Refusal {
    List<String> findings = new ArrayList<>();
    for (Column column : columns) {
      on.in(column.database(), new ColumnCheck(on, column)::check)
          .forEach(finding -> findings.add(column + " " + finding));
    }
    return findings;
  }

  private List<String> check() throws SQLException {
    List<Place> found =
        on.catalog()
            .query(
                "SELECT object_id, column_id FROM sys.columns WHERE object_id = OBJECT_ID(%s) AND name = %s;"
                    .formatted(Quote.text(table), Quote.text(column.name())),
                row -> new Place(row.getInt(1), row.getInt(2)));
    if (found.isEmpty()) {
      return List.of("does not exist, so correct the estate");
    }
    Place place = found.get(0);
    // A mask holds through views and computed columns. A DENY does not.
    return column.rule() == QueryPolicy.Rule.MASK ? unmasked(place) : undenied(place);
  }

  private List<String> unmasked(Place place) throws SQLException {
    if (!exists(
        "sys.masked_columns WHERE object_id = %s AND column_id = %s AND is_masked = 1"
            .formatted(place.table(), place.column()))) {
      return List.of(
          "has no mask, so run ALTER TABLE %s ALTER COLUMN %s ADD MASKED WITH (FUNCTION = 'default()')"
              .formatted(table, Quote.name(column.name())));
    }
    return exists(
            "sys.database_permissions WHERE permission_name = N'UNMASK' AND state IN ('G', 'W') AND grantee_principal_id IN ("
                + on.userIds()
                + ")")
        ? List.of("is unmasked for the read login, so revoke its UNMASK")
        : List.of();
  }

  private List<String> undenied(Place place) throws SQLException {
    List<String> findings = new ArrayList<>();
    List<String> names = new ArrayList<>(List.of(column.name()));
    names.addAll(
        on.catalog()
            .query(
                SqlText.of("computed-from", place.table(), place.column()),
                row -> row.getString(1)));
    for (String name : names) {
      if (maySelect(table, name)) {
        findings.add(
            "can be read, so DENY SELECT ON %s (%s) to the read login's user"
                .formatted(table, Quote.name(name)));
      }
    }
    for (Dependent dependent : dependents(place.table())) {
      String name = dependent.schema() + "." + dependent.name();
      if (column.safeViews().stream().noneMatch(name::equalsIgnoreCase) && mayUse(dependent)) {
        findings.add(
            "may show through "
                + name
                + ", so deny that to the read login or list it under safeViews");
      }
    }
    if (exists("sys.databases WHERE database_id = DB_ID() AND is_db_chaining_on = 1")
        || exists(
            "sys.configurations WHERE name = N'cross db ownership chaining' AND CONVERT(int, value_in_use) = 1")) {
      findings.add(
          "may show through another database's views, so turn cross-database ownership chaining off");
    }
    return findings;
  }

  /** Whatever uses the table, however indirectly. An ownership chain skips the DENY for each. */
  private List<Dependent> dependents(int tableId) throws SQLException {
    Map<Integer, Dependent> seen = new LinkedHashMap<>();
    Deque<Integer> waiting = new ArrayDeque<>(List.of(tableId));
    while (!waiting.isEmpty()) {
      for (Dependent dependent :
          on.catalog()
              .query(
                  SqlText.of("object-users", waiting.pop()),
                  row ->
                      new Dependent(
                          row.getInt(1),
                          row.getString(2),
                          row.getString(3),
                          row.getString(4).strip()))) {
        if (seen.putIfAbsent(dependent.id(), dependent) == null) {
          waiting.add(dependent.id());
        }
      }
    }
    return List.copyOf(seen.values());
  }

  private boolean mayUse(Dependent dependent) throws SQLException {
    String name = qualified(dependent.schema(), dependent.name());
    if (Inspection.holds(
        on.reader(),
        Quote.text(name)
            + ", N'OBJECT', "
            + (dependent.type().equals("FN") ? "N'EXECUTE'" : "N'SELECT'"))) {
      return true;
    }
    // A grant on one column is enough, and the answer for the whole object does not show it.
    for (String own :
        on.catalog()
            .query(
                "SELECT name FROM sys.columns WHERE object_id = " + dependent.id() + ";",
                row -> row.getString(1))) {
      if (maySelect(name, own)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The documented form of a column's name here has no brackets. A name that the server cannot find
   * would read as denied, so both forms are asked.
   */
  private boolean maySelect(String object, String name) throws SQLException {
    return maySelectAs(object, name) || maySelectAs(object, Quote.name(name));
  }

  private boolean maySelectAs(String object, String spelling) throws SQLException {
    return Inspection.holds(
        on.reader(),
        "%s, N'OBJECT', N'SELECT', %s, N'COLUMN'"
            .formatted(Quote.text(object), Quote.text(spelling)));
  }

  private boolean exists(String rows) throws SQLException {
    return on.catalog().ask("SELECT COUNT(*) AS answer FROM " + rows + ";").orElseThrow() > 0;
  }

  private static String qualified(String schema, String name) {
    return Quote.name(schema) + "." + Quote.name(name);
  }
}
