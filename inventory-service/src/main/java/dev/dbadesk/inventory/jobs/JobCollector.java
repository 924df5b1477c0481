package dev.dbadesk.inventory.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.inventory.fleet.ServerClock;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** Finds the enabled Agent jobs whose last run failed. */
@Singleton
class JobCollector implements Collector {
  private static final String CHECK = "job-failed";
  private final Estate estate;
  private final Jdbi jdbi;

  JobCollector(Estate estate, Jdbi jdbi) {
    this.estate = estate;
    this.jdbi = jdbi;
  }

  void forgetFormerInstances(@Observes StartupEvent event) {
    jdbi.useHandle(
        handle ->
            handle
                .createUpdate("DELETE FROM failed_job WHERE instance <> ALL(?)")
                .bind(0, estate.instances().stream().map(Instance::name).toArray(String[]::new))
                .execute());
  }

  @Override
  public String name() {
    return "jobs";
  }

  @Override
  public List<String> checks() {
    return List.of(CHECK);
  }

  @Override
  public List<Need> needs() {
    return Stream.of("sysjobs", "sysjobhistory", "sysjobservers")
        .map(table -> Need.inMsdb("SELECT", table))
        .toList();
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Instance instance = probe.instance();
    ServerClock clock = ServerClock.read(probe, estate);
    List<FailedJob> jobs =
        probe.session().query(SqlText.of("jobs-failed"), row -> job(instance, clock, row));
    return transaction -> {
      store(transaction, instance, jobs);
      return jobs.stream()
          .map(
              job ->
                  new Found(CHECK, job.name(), Severity.WARNING, job.describe(estate.timeZone())))
          .toList();
    };
  }

  private static FailedJob job(Instance instance, ServerClock clock, ResultSet row)
      throws SQLException {
    String step = row.getString("step_name");
    return new FailedJob(
        instance.name(),
        instance.environment().name(),
        UUID.fromString(row.getString("job_id")),
        storable(row.getString("name")),
        clock.instant(
            AgentTime.start(row.getInt("run_date"), row.getInt("run_time")), Instant.EPOCH),
        AgentTime.seconds(row.getInt("run_duration")),
        row.getObject("step_id", Integer.class),
        step == null ? null : storable(step),
        storable(requireNonNullElse(row.getString("message"), "")));
  }

  private static String storable(String text) {
    return text.replace('\0', ' ');
  }

  /** A run that is already known keeps the step and message that Agent has since purged. */
  private static void store(Handle transaction, Instance instance, List<FailedJob> jobs) {
    transaction.execute(
        "DELETE FROM failed_job WHERE instance = ? AND job_id <> ALL(?)",
        instance.name(),
        jobs.stream().map(FailedJob::jobId).toArray(UUID[]::new));
    for (FailedJob job : jobs) {
      transaction.execute(
          """
          INSERT INTO failed_job AS known (instance, job_id, environment, name, started_at, duration_seconds, step_id, step_name, message)
          VALUES (?, ?, ?, ?, ?, ?, CAST(? AS int), ?, ?)
          ON CONFLICT (instance, job_id) DO UPDATE
          SET (environment, name, started_at, duration_seconds, step_id, step_name, message) =
            (excluded.environment, excluded.name, excluded.started_at, excluded.duration_seconds, excluded.step_id, excluded.step_name, excluded.message)
          WHERE known IS DISTINCT FROM excluded
            AND (excluded.step_id IS NOT NULL OR (known.started_at, known.name) <> (excluded.started_at, excluded.name))
          """,
          job.instance(),
          job.jobId(),
          job.environment(),
          job.name(),
          job.startedAt(),
          job.durationSeconds(),
          job.stepId(),
          job.stepName(),
          job.message());
    }
  }
}
