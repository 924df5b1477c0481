package dev.dbadesk.verifier.engine;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.Run;
import dev.dbadesk.scriptrunner.Watchdog;
import dev.dbadesk.sqlserver.Session;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Optional;

/** Works on one copy, which is gone afterwards however the work ends. */
public final class Scratch {
  /** Restores the copy through the work, whose step is running, and uses it. */
  @FunctionalInterface
  public interface Use {
    Ending run(Work work, Job.Context context)
        throws Refusal, SQLException, IOException, InterruptedException;
  }

  private final Work.Site site;
  private final Run run;
  private String leftOver = "";

  Scratch(Work.Site site) {
    this.site = site;
    this.run = site.run();
  }

  Ending run(Job.Context context, Use use) throws Refusal, IOException {
    if (run.steps().timesStarted(0) >= Lanes.MAX_STARTS) {
      return Ending.failed("Given up after it was interrupted " + Lanes.MAX_STARTS + " times.");
    }
    Ending ending = useAndClearUp(context, use);
    return new Ending(ending.status(), ending.message() + leftOver);
  }

  private Ending useAndClearUp(Job.Context context, Use use) throws Refusal, IOException {
    Work work = null;
    try (Session session = Admin.open(run.target());
        Watchdog watchdog = new Watchdog(run, site.timeout());
        Watchdog.Watch watch = watchdog.watch(session)) {
      run.steps().start(0);
      work = new Work(site, run.steps().get(0), session, watch, new Evidence());
      try {
        return use.run(work, context);
      } catch (Refusal | SQLException | InterruptedException e) {
        return stopped(Lanes.verdictOf(e, watch.stopReason()));
      }
    } finally {
      // Nothing that ran on a copy is in doubt.
      run.steps()
          .note(run.steps().with(StepStatus.RUNNING).stream().map(Step::pendingAgain).toList());
      if (work != null) {
        work.releaseSpace();
        Optional.ofNullable(work.copy()).ifPresent(this::clearUp);
      }
    }
  }

  private Ending stopped(Job.Verdict verdict) {
    String message = run.log().clean(verdict.message());
    for (Step step : run.steps().with(StepStatus.RUNNING)) {
      run.steps()
          .note(
              step.timed(Instant.now())
                  .failed(
                      new StepError(verdict.errorNumber(), message, null, null),
                      false,
                      "Nothing ran after it."));
    }
    return run.cancelledBy().map(Ending::cancelled).orElse(Ending.failed(message));
  }

  private void clearUp(Copy copy) {
    try {
      Cleanup.settleAfresh(run, site.ledger(), copy);
    } catch (Refusal | SQLException e) {
      leftOver =
          " Clearing up after %s failed, and the next restore on this target will try again: %s"
              .formatted(copy.name(), e.getMessage());
      run.log().note(leftOver.strip());
    }
  }
}
