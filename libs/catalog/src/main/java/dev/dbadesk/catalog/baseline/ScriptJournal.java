package dev.dbadesk.catalog.baseline;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/** The table in master that tells which admin scripts a server has. A script's last row counts. */
public final class ScriptJournal {
  /** Its row is written before a script runs, and marked as {@code applied} after. */
  public record Entry(String database, String sha256, boolean applied) {}

  private ScriptJournal() {}

  /** By the script's name. */
  public static Map<String, Entry> read(Session session) throws SQLException {
    Map<String, Entry> last = new HashMap<>();
    session
        .query(
            SqlText.of("baseline-journal"),
            row ->
                Map.entry(
                    row.getString("Script"),
                    new Entry(
                        row.getString("DatabaseName"),
                        row.getString("Sha256"),
                        row.getInt("Applied") == 1)))
        .forEach(row -> last.put(row.getKey(), row.getValue()));
    return last;
  }

  public static void begin(
      Session admin, UUID request, int step, String script, String database, String sha256)
      throws SQLException {
    admin.execute(
        SqlText.of(
            "baseline-journal-begin",
            request,
            step,
            Quote.text(script),
            Quote.text(database),
            Quote.text(sha256)));
  }

  public static void mark(Session admin, UUID request, int step) throws SQLException {
    if (!admin.ask(SqlText.of("baseline-journal-mark", request, step)).equals(Optional.of(1))) {
      throw new SQLException("The script's row in master.dbo.DbaDeskBaseline is gone.");
    }
  }
}
