package dev.dbadesk.executor.maintenance;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.TargetLink;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Links to a target under its admin login, behind the same fence as deployments. */
@Singleton
class AdminLinks {
  private final TargetLink.Patience patience;

  AdminLinks(
      @ConfigProperty(name = "dbadesk.script-timeout", defaultValue = "2h") Duration lockPatience,
      @ConfigProperty(name = "dbadesk.connect-patience", defaultValue = "12s")
          Duration connectPatience) {
    this.patience = new TargetLink.Patience(connectPatience, lockPatience);
  }

  TargetLink to(Run run) throws Refusal {
    return new TargetLink(run.target(), Admin.login(run.target()), patience, run.log()::note);
  }

  static StepError errorOf(Run run, Exception cause) {
    return new StepError(
        cause instanceof ServerException refused ? refused.getErrorCode() : null,
        run.log().clean(String.valueOf(cause.getMessage())),
        null,
        null);
  }

  /** Whether a step is still to be done, or to be looked at again after a crash. */
  static boolean isOpen(Step step) {
    return step.status() == StepStatus.PENDING || step.status() == StepStatus.RUNNING;
  }
}
