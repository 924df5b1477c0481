package dev.dbadesk.scriptrunner;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.Release;
import dev.dbadesk.runs.RunLog;
import dev.dbadesk.sqlserver.BatchResult;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Sends one script's batches to a session. */
public final class ScriptRunner {
  private final Release release;
  private final Watchdog watchdog;
  private final RunLog log;

  public ScriptRunner(Release release, Watchdog watchdog, RunLog log) {
    this.release = release;
    this.watchdog = watchdog;
    this.log = log;
  }

  /** How many transactions the session has open; nothing if it is not executing statements. */
  private static Optional<Integer> transactionDepth(Session session) throws SQLException {
    return session.ask("SELECT @@TRANCOUNT AS answer;");
  }

  /**
   * Runs a script with each statement committing by itself, and checks that it left the session in
   * order.
   */
  public ScriptOutcome runAlone(Session session, Manifest.Script script) {
    try {
      ScriptOutcome outcome = run(session, script, false);
      if (!(outcome instanceof ScriptOutcome.Ran)
          || (script.leavesSessionAlone() && session.isSurelyOutsideTransaction())) {
        return outcome;
      }
      Optional<Integer> depth = transactionDepth(session);
      if (depth.isEmpty()) {
        return ScriptOutcome.Failed.notExecuting(script);
      }
      return depth.get() == 0 ? outcome : ScriptOutcome.Failed.leftTransactionOpen(script);
    } catch (SQLException e) {
      return ScriptOutcome.of(e, log);
    }
  }

  /** With {@code wrapped}, no batch is sent once the desk's transaction is gone. */
  public ScriptOutcome run(Session session, Manifest.Script script, boolean wrapped)
      throws SQLException {
    int done = 0;
    int ignored = 0;
    try (BatchReader batches = release.batches(script);
        Watchdog.Watch watch = watchdog.watch(session)) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        BatchLog output = new BatchLog(batch, log);
        for (int round = 0; round < batch.repeat(); round++, done++) {
          boolean mayHaveEndedIt =
              done > 0 && (ignored > 0 || script.commits() || script.rollsBack());
          if (wrapped && mayHaveEndedIt && transactionDepth(session).equals(Optional.of(0))) {
            return ScriptOutcome.Failed.endedTransaction(script);
          }
          String stop = watch.stopReason();
          if (stop != null) {
            return new ScriptOutcome.Failed(output.atStart(stop), done);
          }
          BatchResult result = session.runUsers(batch.text(), output);
          ScriptOutcome trouble = trouble(result, batch, output, watch, done);
          if (trouble != null) {
            return trouble;
          }
          ignored += result.error() == null ? 0 : 1;
        }
      }
    }
    return new ScriptOutcome.Ran(done, ignored);
  }

  private @Nullable ScriptOutcome trouble(
      BatchResult result, Batch batch, BatchLog output, Watchdog.Watch watch, int done) {
    String stop = watch.stopReason();
    if (stop != null && (result.breakdown() != null || result.error() != null)) {
      return new ScriptOutcome.Failed(output.atStart(stop), done);
    }
    if (result.error() != null && !batch.ignoreErrors()) {
      return new ScriptOutcome.Failed(output.locate(result.error()), done);
    }
    return result.breakdown() == null
        ? null
        : new ScriptOutcome.Lost(log.clean(String.valueOf(result.breakdown().getMessage())));
  }
}
