package dev.dbadesk.executor.tables;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Runs {@code refresh-tables} requests. */
@Singleton
class TablesHandler implements RequestHandler {
  private final Sources sources;
  private final Duration limit;
  private final TargetLink.Patience patience;

  TablesHandler(
      Sources sources,
      @ConfigProperty(name = "dbadesk.script-timeout", defaultValue = "2h") Duration limit,
      @ConfigProperty(name = "dbadesk.connect-patience", defaultValue = "12s")
          Duration connectPatience) {
    this.sources = sources;
    this.limit = limit;
    this.patience = new TargetLink.Patience(connectPatience, limit);
  }

  @Override
  public String kind() {
    return RefreshTablesPayload.KIND;
  }

  @Override
  public Ending handle(Run run) throws IOException {
    try (TargetLink link =
        new TargetLink(run.target(), Admin.login(run.target()), patience, run.log()::note)) {
      return new TableRefresh(run, sources, link, limit).run();
    } catch (Refusal | SQLException | TargetUnavailableException e) {
      return Ending.failed(String.valueOf(e.getMessage()));
    }
  }
}
