package dev.dbadesk.executor.deploy;

import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Optional;

/** Runs a deployment's rollback scripts, and keeps the database's history and version true. */
@Singleton
class RollbackHandler implements RequestHandler {
  private final Sites sites;
  private final Versions versions;

  RollbackHandler(Sites sites, Versions versions) {
    this.sites = sites;
    this.versions = versions;
  }

  @Override
  public String kind() {
    return RollbackPayload.KIND;
  }

  @Override
  public Ending handle(Run run) throws IOException {
    RollbackPayload payload = (RollbackPayload) run.dispatch().payload();
    DeployPayload scripts = payload.scripts();
    return sites.work(
        run,
        scripts,
        site -> {
          Ending ending =
              new Deployment(site, scripts.transaction(), payload.journaled())
                  .run(() -> prepare(site, payload));
          return ending.status() == RequestStatus.SUCCEEDED && scripts.version() != null
              ? versions.revert(site, payload.tag(), scripts.version(), ending)
              : ending;
        });
  }

  private static Optional<String> prepare(Site site, RollbackPayload payload)
      throws TargetUnavailableException, SQLException {
    if (payload.journaled()) {
      Session session = site.enter();
      site.journal().ensure(session);
      new MigrationNotes(site.run().dispatch().requestId())
          .undoing(session, site.manifest(), payload.tag());
    }
    return Optional.empty();
  }
}
