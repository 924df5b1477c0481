package dev.dbadesk.inventory.custom;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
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
import java.util.stream.Stream;

/**
 * Runs one check as the read login, on a session of its own, in a transaction that is never
 * committed.
 */
final class CheckRun {
  private CheckRun() {}

  /** Adds to {@code found} whatever it sees, even if it then fails. */
  static void run(
      Instance instance, String check, CheckFile file, Duration limit, List<Found> found)
      throws CheckFailure {
    try (Session session = Session.open(instance.url(), login(instance));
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

  private static Login login(Instance instance) throws CheckFailure {
    Login read =
        instance
            .login(Login.Purpose.READ)
            .orElseThrow(
                () ->
                    new CheckFailure("it needs a read login for " + instance + " in the estate."));
    if (Stream.of(Login.Purpose.ADMIN, Login.Purpose.DEPLOY)
        .flatMap(use -> instance.login(use).stream())
        .anyMatch(other -> other.user().equalsIgnoreCase(read.user()))) {
      throw new CheckFailure("it needs a read login that is not also the admin or deploy login.");
    }
    return read;
  }

  private static void prepare(Session session, CheckFile file) throws SQLException, CheckFailure {
    if (session.ask("SELECT HAS_PERMS_BY_NAME(NULL, NULL, N'CONTROL SERVER') AS answer;").orElse(1)
        != 0) {
      throw new CheckFailure("it needs a read login that does not control the server.");
    }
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
