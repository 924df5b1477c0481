package dev.dbadesk.executor.deploy;

import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.scriptrunner.ScriptOutcome;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs a script as SSMS would, each statement committing by itself.
 *
 * @param journaled whether the journal gets a row before the script, which is marked after it
 */
record WithoutTransaction(Site site, boolean journaled) {
  private static final String INTERRUPTED =
      "It was interrupted outside a transaction, so all, part or none of it may have been applied.";

  void run(Step pending) throws TargetUnavailableException {
    Session session = site.enterFor(List.of(pending));
    site.steps().start(pending.position());
    if (journaled) {
      begin(session, pending);
    }
    ScriptOutcome outcome = site.runner().runAlone(session, site.script(pending));
    Step step = site.steps().get(pending.position()).timed(Instant.now());
    if (outcome instanceof ScriptOutcome.Ran ran) {
      site.steps()
          .note(
              !journaled || mark(session, step)
                  ? step.succeeded(ran.note())
                  : step.inDoubt(
                      "It ran to its end, but the journal could not be told. Resume with skip to record it."));
    } else if (outcome instanceof ScriptOutcome.Failed failed) {
      site.link().close();
      site.steps()
          .note(
              step.failed(
                  failed.error(),
                  true,
                  (failed.batchesDone() > 0 ? "It was partly applied" : "It may be partly applied")
                      + ": whatever it committed stays on the target."));
      if (journaled) {
        // The failure is reported, so sending the script again is a person's decision.
        afresh(fresh -> site.journal().forgetBegun(fresh, step));
      }
    } else if (outcome instanceof ScriptOutcome.Lost lost) {
      site.steps().note(step.inDoubt(INTERRUPTED + " The connection was lost: " + lost.cause()));
    }
  }

  /** Gives an outcome to those of these steps that an earlier worker began. */
  void recover(List<Step> steps) {
    Map<Integer, Journal.Entry> entries = new HashMap<>();
    if (journaled
        && steps.stream().anyMatch(step -> site.steps().timesStarted(step.position()) > 0)) {
      afresh(session -> entries.putAll(site.journal().read(session)));
    }
    for (Step step : steps) {
      if (entries.get(step.position()) == Journal.Entry.APPLIED
          && site.steps().timesStarted(step.position()) > 0) {
        site.steps().note(step.succeeded("The target's journal shows that it ran to its end."));
      } else if (step.status() == StepStatus.RUNNING) {
        site.steps().note(step.inDoubt(INTERRUPTED));
      }
    }
  }

  private void begin(Session session, Step pending) throws TargetUnavailableException {
    try {
      site.journal().beginAlone(session, pending);
    } catch (SQLException e) {
      site.steps().note(pending);
      throw Journal.unavailable(e);
    }
  }

  private boolean mark(Session session, Step step) {
    try {
      site.journal().markAlone(session, step);
      return true;
    } catch (SQLException e) {
      // The script may have left the session as another user.
      return afresh(fresh -> site.journal().markAlone(fresh, step));
    }
  }

  @FunctionalInterface
  private interface JournalWork {
    void on(Session session) throws SQLException;
  }

  private boolean afresh(JournalWork work) {
    try {
      work.on(site.enterAfresh());
      return true;
    } catch (SQLException | TargetUnavailableException e) {
      site.run().log().note("The target's journal could not be reached: " + e.getMessage());
      return false;
    }
  }
}
