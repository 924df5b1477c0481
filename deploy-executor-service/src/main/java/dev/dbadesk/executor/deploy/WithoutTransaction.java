package dev.dbadesk.executor.deploy;

import dev.dbadesk.events.Step;
import dev.dbadesk.scriptrunner.ScriptOutcome;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import java.time.Instant;

/** Runs a script as SSMS would, each statement committing by itself. */
final class WithoutTransaction {
  static final String INTERRUPTED =
      "It was interrupted outside a transaction, so all, part or none of it may have been applied.";

  private final Site site;

  WithoutTransaction(Site site) {
    this.site = site;
  }

  void run(Step pending) throws TargetUnavailableException {
    Session session = site.enter();
    site.steps().start(pending.position());
    ScriptOutcome outcome = site.runner().runAlone(session, site.script(pending));
    Step step = site.steps().get(pending.position()).timed(Instant.now());
    if (outcome instanceof ScriptOutcome.Ran ran) {
      site.steps().note(step.succeeded(ran.note()));
    } else if (outcome instanceof ScriptOutcome.Failed failed) {
      site.link().close();
      site.steps()
          .note(
              step.failed(
                  failed.error(),
                  true,
                  (failed.batchesDone() > 0 ? "It was partly applied" : "It may be partly applied")
                      + ": whatever it committed stays on the target."));
    } else if (outcome instanceof ScriptOutcome.Lost lost) {
      site.steps().note(step.inDoubt(INTERRUPTED + " The connection was lost: " + lost.cause()));
    }
  }
}
