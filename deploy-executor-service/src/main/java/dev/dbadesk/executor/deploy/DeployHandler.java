package dev.dbadesk.executor.deploy;

import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.executor.restorepoint.RestorePoints;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;

/** Runs deployments. */
@Singleton
class DeployHandler implements RequestHandler {
  private final Sites sites;
  private final Versions versions;
  private final RestorePoints restorePoints;

  DeployHandler(Sites sites, Versions versions, RestorePoints restorePoints) {
    this.restorePoints = restorePoints;
    this.sites = sites;
    this.versions = versions;
  }

  @Override
  public String kind() {
    return DeployPayload.KIND;
  }

  @Override
  public Ending handle(Run run) throws IOException {
    DeployPayload payload = (DeployPayload) run.dispatch().payload();
    return sites.work(
        run,
        payload,
        site -> {
          Ending ending =
              new Deployment(site, payload.transaction(), payload.onlyNew() != null)
                  .run(() -> prepare(site, payload));
          return ending.status() == RequestStatus.SUCCEEDED && payload.version() != null
              ? versions.install(site, payload.version(), ending)
              : ending;
        });
  }

  private Optional<String> prepare(Site site, DeployPayload payload)
      throws TargetUnavailableException, SQLException {
    Optional<String> refusal =
        payload.onlyNew() == null ? Optional.empty() : new NewScripts(site, payload).select();
    if (refusal.isEmpty()
        && payload.restorePoint() != null
        && !site.steps().with(StepStatus.PENDING).isEmpty()) {
      site.enter();
      restorePoints.ensure(site.run(), payload.database(), payload.restorePoint());
    }
    return refusal;
  }
}
