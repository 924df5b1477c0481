package dev.dbadesk.executor.tables;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.executor.plan.Planner;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Says what a {@code refresh-tables} request would do, or why it cannot run. */
@Singleton
class TablesPlanner implements Planner {
  private final Sources sources;

  TablesPlanner(Sources sources) {
    this.sources = sources;
  }

  @Override
  public String kind() {
    return RefreshTablesPayload.KIND;
  }

  @Override
  public Object plan(Payload asked, Instance target) throws Refusal, SQLException, IOException {
    RefreshTablesPayload payload = (RefreshTablesPayload) asked;
    Instance source = sources.allowed(payload, target);
    try (Session session = Sources.admin(target, payload.database());
        Sources.Ready ready = sources.prepare(payload, source, session)) {
      CopyPlan plan = ready.plan();
      List<String> notes = new ArrayList<>(plan.notes());
      if (target.environment().refresh().scripts() != null) {
        notes.add("The environment's refresh.scripts are for whole databases, and do not run.");
      }
      return new RefreshTablesPayload.Preview(
          plan.copies().stream().map(Copy::position).toList(),
          plan.copies().stream().map(Copy::select).toList(),
          plan.statements(),
          notes);
    }
  }
}
