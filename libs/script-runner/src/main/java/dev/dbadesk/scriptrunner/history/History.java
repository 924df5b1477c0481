package dev.dbadesk.scriptrunner.history;

import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a database says has been run in it: by the desk, by Flyway and by DbUp. */
public final class History {
  /** Each table is known by a column too, as a database may have its own under such a name. */
  private static final String FIND =
      """
      SELECT SCHEMA_NAME(t.schema_id), t.name, c.name
      FROM sys.tables AS t JOIN sys.columns AS c ON c.object_id = t.object_id
      WHERE (t.name IN (N'flyway_schema_history', N'schema_version') AND c.name = N'installed_rank')
        OR (t.name = N'SchemaVersions' AND c.name = N'ScriptName')
        OR (t.name IN (N'DbaDeskJournal', N'DbaDeskMigration') AND c.name = N'RequestId');
      """;

  /** The hint waits for a commit under way. Steps below zero are not scripts. */
  private static final String JOURNAL =
      """
      SELECT j.Tag, j.Sha256, CASE WHEN j.AppliedUtc IS NULL THEN 0 ELSE 1 END, %s
      FROM dbo.DbaDeskJournal AS j WITH (READCOMMITTEDLOCK) %s
      WHERE j.Step >= 0 ORDER BY j.StartedUtc, j.Step;
      """;

  private static final String ALONE = JOURNAL.formatted("j.Script, NULL, NULL, NULL", "");
  private static final String WITH_DETAILS =
      JOURNAL.formatted(
          "COALESCE(m.Script, j.Script), m.TextSha256, m.Fingerprint, m.UndoesTag",
          "LEFT JOIN dbo.DbaDeskMigration AS m ON m.RequestId = j.RequestId AND m.Step = j.Step");

  private record Table(String schema, String name, String column) {
    String quoted() {
      return Quote.name(schema) + "." + Quote.name(name);
    }

    boolean isOwn(String wanted) {
      return schema.equalsIgnoreCase("dbo") && name.equalsIgnoreCase(wanted);
    }
  }

  private final Map<String, List<JournalRow>> journal = new LinkedHashMap<>();
  private final FlywayHistory flyway;
  private final List<String> dbUp;
  private final List<String> rivals;

  /** {@code rivals} are the Flyway tables, if there are several. */
  History(List<JournalRow> rows, FlywayHistory flyway, List<String> dbUp, List<String> rivals) {
    rows.forEach(this::replay);
    this.flyway = flyway;
    this.dbUp = dbUp;
    this.rivals = rivals;
  }

  public static History read(Session session) throws SQLException {
    List<Table> tables =
        session.query(FIND, row -> new Table(row.getString(1), row.getString(2), row.getString(3)));
    List<String> dbUp = new ArrayList<>();
    for (String table : with(tables, "ScriptName")) {
      dbUp.addAll(session.query("SELECT ScriptName FROM " + table + ";", row -> row.getString(1)));
    }
    List<String> flyway = with(tables, "installed_rank");
    return new History(
        readJournal(session, tables),
        flyway.size() == 1
            ? FlywayHistory.read(session, flyway.get(0))
            : new FlywayHistory(List.of()),
        dbUp,
        flyway.size() > 1 ? flyway : List.of());
  }

  private static List<String> with(List<Table> tables, String column) {
    return tables.stream()
        .filter(table -> table.column().equalsIgnoreCase(column))
        .map(Table::quoted)
        .toList();
  }

  private static List<JournalRow> readJournal(Session session, List<Table> tables)
      throws SQLException {
    if (tables.stream().noneMatch(table -> table.isOwn("DbaDeskJournal"))) {
      return List.of();
    }
    return session.query(
        tables.stream().anyMatch(table -> table.isOwn("DbaDeskMigration")) ? WITH_DETAILS : ALONE,
        row -> {
          String tag = row.getString(1);
          String sha256 = row.getString(2);
          boolean finished = row.getInt(3) == 1;
          return new JournalRow(
              tag,
              row.getString(4),
              sha256,
              finished,
              row.getString(5),
              row.getString(6),
              row.getString(7));
        });
  }

  private void replay(JournalRow row) {
    List<JournalRow> runs =
        journal.computeIfAbsent(row.name().identity(), any -> new ArrayList<>());
    // A later run settles an unfinished one. If that was a rollback, the script counts as undone.
    List<JournalRow> settled = runs.stream().filter(run -> !run.finished()).toList();
    runs.removeAll(settled);
    Stream.concat(settled.stream(), Stream.of(row).filter(JournalRow::finished))
        .forEach(ended -> runs.removeIf(run -> run.tag().equalsIgnoreCase(ended.undoesTag())));
    if (row.undoesTag() == null || !row.finished()) {
      runs.add(row);
    }
  }

  /** The runs of this script that still stand, oldest first. Only the last can be unfinished. */
  List<JournalRow> runsOf(MigrationName name) {
    return journal.getOrDefault(name.identity(), List.of());
  }

  Stream<JournalRow> applied() {
    return journal.values().stream().flatMap(List::stream).filter(JournalRow::isApplied);
  }

  FlywayHistory flyway() {
    return flyway;
  }

  List<String> dbUp() {
    return dbUp;
  }

  List<String> rivals() {
    return rivals;
  }
}
