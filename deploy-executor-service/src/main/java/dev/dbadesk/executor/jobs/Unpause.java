package dev.dbadesk.executor.jobs;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.events.PauseJobsPayload;
import dev.dbadesk.executor.followup.Due;
import dev.dbadesk.executor.followup.FollowUpAction;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Ends a window: enables each job that was enabled before it, unless another window still holds it.
 */
@Singleton
class Unpause implements FollowUpAction {
  private final Jdbi jdbi;

  Unpause(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  @Override
  public String kind() {
    return PauseJobsPayload.KIND;
  }

  /**
   * One job's failure keeps no other waiting, and a job that is done is not touched by later tries.
   */
  @Override
  public String perform(Due due, Session admin) throws Refusal, SQLException {
    Map<UUID, AgentJob> jobs = AgentJob.all(admin);
    Map<String, List<String>> outcomes = new TreeMap<>();
    List<String> failures = new ArrayList<>();
    for (Hold hold : jdbi.withHandle(handle -> Hold.of(handle, due.requestId()))) {
      AgentJob job = jobs.get(hold.jobId());
      String name = job == null ? hold.name() : job.name();
      try {
        String outcome = release(hold, due.requestId(), job, admin);
        outcomes.computeIfAbsent(outcome, any -> new ArrayList<>()).add(name);
      } catch (SQLException e) {
        failures.add("Could not enable " + name + ": " + e.getMessage());
      }
    }
    String report =
        Stream.concat(
                failures.stream(),
                outcomes.entrySet().stream()
                    .map(
                        group -> group.getKey() + ": " + String.join(", ", group.getValue()) + "."))
            .collect(Collectors.joining(" "));
    if (!failures.isEmpty()) {
      throw new Refusal(report);
    }
    return report.isEmpty() ? "No job was left to put back." : report;
  }

  private String release(Hold hold, UUID requestId, @Nullable AgentJob job, Session admin)
      throws SQLException {
    if (job != null && jdbi.withHandle(handle -> hold.leaveToOthers(handle, requestId))) {
      return "Still paused by another window";
    }
    String outcome = restore(hold, job, admin);
    jdbi.useHandle(handle -> hold.release(handle, requestId));
    return outcome;
  }

  private static String restore(Hold hold, @Nullable AgentJob job, Session admin)
      throws SQLException {
    if (job == null) {
      return "No longer there";
    }
    if (!hold.wasEnabled()) {
      return job.enabled() ? "Enabled by someone else, and left so" : "Left disabled, as before";
    }
    if (!job.enabled()) {
      job.switchTo(true, admin);
    }
    return "Enabled again";
  }
}
