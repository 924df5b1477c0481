package dev.dbadesk.notifier;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.notifier.notice.DatabaseLine;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Gathers each database's outcome for its request's mail. A worker publishes them before the
 * request's end and under the same key, so they are all here by then.
 */
final class DatabaseLines {
  private DatabaseLines() {}

  /**
   * A script has a checksum; a database has none, and may have no result if it was never reached.
   */
  static boolean wants(StepEnded ended) {
    return ended.step().sha256() == null;
  }

  static void store(Handle transaction, List<Event> events) {
    try (PreparedBatch batch =
        transaction.prepareBatch(
            "INSERT INTO database_line VALUES (?, ?, ?, ?) ON CONFLICT (request_id, position, run) DO UPDATE SET line = excluded.line")) {
      for (Event event : events) {
        if (event.data() instanceof StepEnded ended) {
          batch.add(
              ended.requestId(),
              ended.step().position(),
              ended.run(),
              Json.write(DatabaseLine.of(ended.step())));
        }
      }
      if (batch.size() > 0) {
        batch.execute();
      }
    }
  }

  /** Each database's latest line as of this change. An end takes them away. */
  static List<DatabaseLine> take(Handle transaction, StatusChanged change) {
    List<DatabaseLine> lines =
        transaction
            .select(
                "SELECT DISTINCT ON (position) line FROM database_line WHERE request_id = ? AND run <= ? ORDER BY position, run DESC",
                change.requestId(),
                change.run())
            .map((row, context) -> Json.read(row.getString(1), DatabaseLine.class))
            .list();
    if (change.status().ended()) {
      transaction.execute("DELETE FROM database_line WHERE request_id = ?", change.requestId());
    }
    return lines;
  }
}
