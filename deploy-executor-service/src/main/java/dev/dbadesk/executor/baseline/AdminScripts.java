package dev.dbadesk.executor.baseline;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.catalog.baseline.ScriptJournal;
import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.runs.Run;
import dev.dbadesk.scriptrunner.ScriptOutcome;
import dev.dbadesk.scriptrunner.ScriptRunner;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import java.sql.SQLException;
import java.time.Instant;

/** Runs a baseline's scripts as the deploy login, while the admin login keeps their journal. */
record AdminScripts(Run run, TargetLink link, ScriptRunner runner) {
  private static final String INTERRUPTED =
      "It was interrupted, so all, part or none of it may have been applied.";

  Step apply(int position, Manifest.Script script)
      throws Refusal, SQLException, TargetUnavailableException {
    String database = run.target().fleet().baseline().scriptsDatabase();
    boolean interrupted = run.steps().get(position).status() == StepStatus.RUNNING;
    Runnable safePoint = interrupted ? run::handOverIfAsked : run::checkpoint;
    safePoint.run();
    Session deploy = link.enter(database, safePoint);
    try (Session admin = Admin.open(run.target())) {
      if (new ScriptJournal.Entry(database, script.file().sha256(), true)
          .equals(ScriptJournal.read(admin).get(script.name()))) {
        String note = "The server's journal shows that it has this script.";
        return interrupted
            ? step(position).succeeded(note)
            : step(position).skipped(SkipReason.ALREADY_APPLIED, note);
      }
      if (interrupted) {
        return step(position).inDoubt(INTERRUPTED);
      }
      run.steps().start(position);
      try {
        ScriptJournal.begin(
            admin,
            run.dispatch().requestId(),
            position,
            script.name(),
            database,
            script.file().sha256());
      } catch (SQLException e) {
        return step(position)
            .failed(
                StepError.of("master.dbo.DbaDeskBaseline could not be written: " + e.getMessage()),
                false,
                "The script was not run.");
      }
    }
    return settle(position, runner.runAlone(deploy, script));
  }

  private Step settle(int position, ScriptOutcome outcome) {
    if (outcome instanceof ScriptOutcome.Ran ran) {
      try (Session admin = Admin.open(run.target())) {
        ScriptJournal.mark(admin, run.dispatch().requestId(), position);
        return step(position).succeeded(ran.note());
      } catch (Refusal | SQLException e) {
        return step(position)
            .inDoubt("It ran to its end, but the journal could not be told: " + e.getMessage());
      }
    }
    link.close();
    return outcome instanceof ScriptOutcome.Failed failed
        ? step(position).failed(failed.error(), true, "Whatever it committed stays on the target.")
        : step(position).inDoubt(INTERRUPTED + " The connection was lost.");
  }

  private Step step(int position) {
    return run.steps().get(position).timed(Instant.now());
  }
}
