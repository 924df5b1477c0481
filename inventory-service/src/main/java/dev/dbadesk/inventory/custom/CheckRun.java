package dev.dbadesk.inventory.custom;

import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Deadline;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.BatchResult;
import dev.dbadesk.sqlserver.ServerMessage;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;

/**
 * Runs one check as the read login, on a session of its own, in a transaction that is never
 * committed.
 */
final class CheckRun {
  private CheckRun() {}

  /** Adds to {@code found} whatever it sees, even if it then fails. */
  static void run(CheckLogin login, String check, CheckFile file, Duration limit, List<Found> found)
      throws CheckFailure {
    try (Session session = login.open();
        Deadline deadline = new Deadline(session, limit)) {
      CheckRows rows =
          new CheckRows(
              check,
              file.severity(),
              () -> {
                session.cancel();
                session.close();
              });
      try {
        prepare(session, file);
        send(session, file, rows);
      } catch (SQLException | CheckFailure e) {
        if (deadline.hasPassed()) {
          throw new CheckFailure(
              "it did not finish within " + Wording.duration(limit.toMillis()) + ".");
        }
        throw e;
      } finally {
        found.addAll(rows.found());
      }
    } catch (SQLException | IllegalArgumentException e) {
      throw new CheckFailure(String.valueOf(e.getMessage()));
    }
  }

  private static void prepare(Session session, CheckFile file) throws SQLException {
    session.execute(
        "USE "
            + Quote.name(file.database())
            + "; SET ARITHABORT ON; SET DEADLOCK_PRIORITY LOW; BEGIN TRANSACTION;");
  }

  private static void send(Session session, CheckFile file, CheckRows rows)
      throws SQLException, CheckFailure {
    for (Batch batch : file.batches()) {
      for (int time = 0; time < batch.repeat(); time++) {
        BatchResult result = session.runUsers(batch.text(), rows);
        String stopped = rows.stopped();
        if (stopped != null) {
          throw new CheckFailure(stopped);
        }
        ServerMessage error = result.error();
        if (error != null) {
          throw new CheckFailure(
              "line %s: error %s: %s"
                  .formatted(
                      (error.procedure().isEmpty() ? batch.locate(error.line()) : batch.start())
                          .line(),
                      error.number(),
                      error.text()));
        }
        result.orThrow();
      }
    }
    if (!rows.hasResultSet()) {
      throw new CheckFailure("it returned no result set. End it with a SELECT.");
    }
  }
}
