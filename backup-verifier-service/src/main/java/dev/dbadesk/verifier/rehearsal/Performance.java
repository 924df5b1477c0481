package dev.dbadesk.verifier.rehearsal;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.TransactionMode;
import dev.dbadesk.runs.Run;
import dev.dbadesk.scriptrunner.ScriptOutcome;
import dev.dbadesk.scriptrunner.ScriptRunner;
import dev.dbadesk.scriptrunner.SessionDefaults;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Runs scripts on the copy, in the transactions that the deployment will use, until one fails. */
record Performance(Run run, LentCopy copy, ScriptRunner runner, TransactionMode mode) {
  /** As the journal's row does, this one shows that the open transaction is still the desk's. */
  private static final String BEGIN =
      "CREATE TABLE #DbaDeskOpen (Id int);\nBEGIN TRANSACTION;\nINSERT INTO #DbaDeskOpen (Id) VALUES (1);";

  private static final String DEPTH =
      "SELECT CASE WHEN @@TRANCOUNT = 1 THEN COUNT(*) ELSE @@TRANCOUNT END AS answer FROM #DbaDeskOpen;";

  /** A script, and the position of its step. */
  record Cue(int position, Manifest.Script script) {}

  void give(List<Cue> cues) throws Refusal {
    List<List<Cue>> units =
        mode == TransactionMode.WHOLE ? List.of(cues) : cues.stream().map(List::of).toList();
    for (List<Cue> unit : units) {
      try (Session session = copy.open()) {
        for (int at = 0; at < unit.size(); at++) {
          run.checkpoint();
          if (!perform(session, unit.get(at), at == 0, at == unit.size() - 1)) {
            return;
          }
        }
      }
    }
  }

  private boolean perform(Session session, Cue cue, boolean first, boolean last) {
    run.steps().start(cue.position());
    ScriptOutcome outcome;
    try {
      session.execute(SessionDefaults.in(copy.name()));
      outcome =
          mode == TransactionMode.WHOLE
                  || (mode == TransactionMode.PER_SCRIPT && !cue.script().noTransaction())
              ? inTransaction(session, cue.script(), first, last)
              : runner.runAlone(session, cue.script());
    } catch (SQLException e) {
      outcome = ScriptOutcome.of(e, run.log());
    }
    Step step = run.steps().get(cue.position()).timed(Instant.now());
    if (outcome instanceof ScriptOutcome.Ran ran) {
      run.steps().note(step.succeeded(ran.note()));
      return true;
    }
    StepError error =
        outcome instanceof ScriptOutcome.Failed failed
            ? failed.error()
            : new StepError(
                null,
                "The connection was lost: " + ((ScriptOutcome.Lost) outcome).cause(),
                step.name(),
                null);
    run.steps().note(step.failed(error, false, "It failed on the copy."));
    return false;
  }

  private ScriptOutcome inTransaction(
      Session session, Manifest.Script script, boolean first, boolean last) throws SQLException {
    if (first) {
      session.execute(BEGIN);
    }
    ScriptOutcome outcome = runner.run(session, script, true);
    if (!(outcome instanceof ScriptOutcome.Ran)) {
      return outcome;
    }
    Optional<Integer> depth = session.ask(DEPTH);
    if (depth.isEmpty()) {
      return ScriptOutcome.Failed.notExecuting(script);
    }
    if (depth.get() != 1) {
      return depth.get() == 0
          ? ScriptOutcome.Failed.endedTransaction(script)
          : ScriptOutcome.Failed.leftTransactionOpen(script);
    }
    if (last) {
      session.execute("COMMIT TRANSACTION;");
    }
    return outcome;
  }
}
