package dev.dbadesk.executor.restorepoint;

import dev.dbadesk.catalog.backups.SourceHistory;
import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.RestorePointMode;
import dev.dbadesk.restoreplan.Chain;
import dev.dbadesk.runs.Run;
import dev.dbadesk.scriptrunner.Watchdog;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Takes the restore point that a deployment can be undone to. */
@Singleton
public class RestorePoints {
  private static final String ARTIFACT = "restore-point.sql";

  private final Estate estate;
  private final Duration timeout;

  RestorePoints(
      Estate estate,
      @ConfigProperty(name = "dbadesk.restore-timeout", defaultValue = "24h") Duration timeout) {
    this.estate = estate;
    this.timeout = timeout;
  }

  /**
   * Takes the request's point, unless it has one. The caller holds the target's lock, and runs no
   * script before this returns, so a try that a crash cut short can simply be made again.
   *
   * @throws dev.dbadesk.runs.StopException if the run is cancelled or handed over meanwhile
   */
  public void ensure(Run run, String database, RestorePointMode mode)
      throws TargetUnavailableException {
    if (run.attachment(ARTIFACT).isPresent()) {
      return;
    }
    try (Session admin = Admin.open(run.target());
        Watchdog watchdog = new Watchdog(run, timeout);
        Watchdog.Watch watch = watchdog.watch(admin)) {
      Subject subject = Subject.read(admin, database);
      Chain chain = take(run, new Taking(run, admin, subject), mode);
      String script =
          WayBack.script(
              run.dispatch().requestId(), run.dispatch().request().resumes(), subject, chain);
      run.attach(ARTIFACT, script);
      run.log().note("The restore point is taken. This is " + ARTIFACT + ":\n" + script.strip());
    } catch (Refusal | SQLException | IOException e) {
      run.checkpoint();
      throw new TargetUnavailableException(
          "No restore point of %s could be taken, so no script was run. %s"
              .formatted(database, e.getMessage()),
          e instanceof ServerException refused ? refused.getErrorCode() : 0);
    }
    run.checkpoint();
  }

  private Chain take(Run run, Taking taking, RestorePointMode mode) throws Refusal, SQLException {
    if (mode == RestorePointMode.COPY_ONLY) {
      return taking.copyOnly();
    }
    try {
      return taking.mark(SourceHistory.replicasOf(estate, run.target()), timeout);
    } catch (Refusal | ServerException e) {
      if (mode == RestorePointMode.MARK) {
        throw new Refusal(e.getMessage() + " Mend that, or give restorePoint as copy-only.");
      }
      run.log().note("A mark will not do, so a copy-only backup is taken. " + e.getMessage());
      return taking.copyOnly();
    }
  }
}
