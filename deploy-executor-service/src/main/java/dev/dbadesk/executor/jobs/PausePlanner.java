package dev.dbadesk.executor.jobs;

import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.PauseJobsPayload;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.StepsPreview;
import dev.dbadesk.executor.plan.Planner;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Shows which jobs a pause would disable. */
@Singleton
class PausePlanner implements Planner {
  @Override
  public String kind() {
    return PauseJobsPayload.KIND;
  }

  @Override
  public StepsPreview plan(Payload payload, Instance target) throws Refusal, SQLException {
    try (Session admin = Admin.open(target)) {
      Set<UUID> running = AgentJob.running(admin);
      return new StepsPreview(
          JobChoice.of(((PauseJobsPayload) payload).jobs(), AgentJob.all(admin).values()).stream()
              .map(job -> item(job, running.contains(job.id())))
              .toList(),
          List.of("No schedule is changed."));
    }
  }

  private static StepsPreview.Item item(AgentJob job, boolean running) {
    return new StepsPreview.Item(
        job.name(),
        job.enabled() ? List.of(job.switchStatement(false)) : List.of(),
        (running ? "It is running, and would not be stopped. " : "")
            + (job.enabled()
                ? "At the end: " + job.switchStatement(true)
                : "It is disabled, and stays so unless that is another window's doing."));
  }
}
