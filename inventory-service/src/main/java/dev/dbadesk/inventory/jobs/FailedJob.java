package dev.dbadesk.inventory.jobs;

import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import dev.dbadesk.service.Wording;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * An enabled Agent job whose last run failed.
 *
 * @param stepId absent if no step ran, or Agent has purged it
 */
public record FailedJob(
    String instance,
    String environment,
    UUID jobId,
    String name,
    Instant startedAt,
    long durationSeconds,
    @Nullable Integer stepId,
    @Nullable String stepName,
    String message) {
  public static final Listing<FailedJob> LISTING =
      new Listing<>(
          "failed-jobs",
          Condition.of("SELECT * FROM failed_job"),
          FailedJob::read,
          List.of(
              Filter.instance("instance", "instance", "environment"),
              Filter.text("name", "name"),
              Filter.search("the name or the message", "name", "message"),
              Filter.from("started_at"),
              Filter.to("started_at")),
          List.of(
              Listing.Key.time("started_at", FailedJob::startedAt),
              Listing.Key.text("instance", FailedJob::instance),
              new Listing.Key<>("job_id", FailedJob::jobId, UUID::fromString)),
          Listing.Direction.DESC,
          List.of(
              new Column<>("instance", FailedJob::instance),
              new Column<>("environment", FailedJob::environment),
              new Column<>("jobId", FailedJob::jobId),
              new Column<>("name", FailedJob::name),
              new Column<>("startedAt", FailedJob::startedAt),
              new Column<>("durationSeconds", FailedJob::durationSeconds),
              new Column<>("stepId", FailedJob::stepId),
              new Column<>("stepName", FailedJob::stepName),
              new Column<>("message", FailedJob::message)));

  static FailedJob read(ResultSet row, StatementContext context) throws SQLException {
    return new FailedJob(
        row.getString("instance"),
        row.getString("environment"),
        row.getObject("job_id", UUID.class),
        row.getString("name"),
        row.getTimestamp("started_at").toInstant(),
        row.getLong("duration_seconds"),
        row.getObject("step_id", Integer.class),
        row.getString("step_name"),
        row.getString("message"));
  }

  String describe(ZoneId zone) {
    return "The job %s failed%s. It started at %s and ran for %s. %s"
        .formatted(
            name,
            stepId == null ? "" : " at step %s (%s)".formatted(stepId, stepName),
            Wording.time(startedAt, zone),
            Wording.duration(durationSeconds * 1_000),
            message);
  }
}
