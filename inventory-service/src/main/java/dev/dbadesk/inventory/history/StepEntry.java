package dev.dbadesk.inventory.history;

import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * One step's outcome in one run. What only its request knows is absent until that has arrived.
 *
 * @param superseded a later run of the request has another outcome for this step
 */
public record StepEntry(
    UUID requestId,
    @Nullable String kind,
    String tag,
    String target,
    @Nullable String environment,
    @Nullable String database,
    @Nullable String requestor,
    @Nullable String submittedBy,
    int run,
    int position,
    String name,
    String status,
    @Nullable Instant startedAt,
    Instant endedAt,
    @Nullable Long durationMillis,
    @Nullable String checksum,
    @Nullable String message,
    @Nullable StepError error,
    @Nullable String skipReason,
    boolean partlyApplied,
    boolean superseded,
    @Nullable RestoreEntry restore) {

  /** A step that restores is named for its database. */
  private static final String DATABASE =
      "CASE WHEN s.outcome IS NULL AND s.source IS NULL THEN r.database ELSE s.name END";

  static final Listing<StepEntry> LISTING =
      new Listing<>(
          "steps",
          Condition.of(
              """
          SELECT s.*, r.kind, r.environment, %s AS database, r.requestor, r.submitted_by,
            s.run < (SELECT max(run) FROM step_outcome other
                     WHERE other.request_id = s.request_id AND other.position = s.position) AS superseded
          FROM step_outcome s LEFT JOIN request r ON r.id = s.request_id
              """
                  .formatted(DATABASE)),
          StepEntry::read,
          List.of(
              RequestIds.filter("request", "A request's id.", "s.request_id"),
              RequestIds.filter(
                  "partOf", "The id of a request, for its parts' steps.", "r.part_of"),
              Filter.search(
                  "its name, tag, message or error",
                  "s.name",
                  "s.tag",
                  "s.message",
                  "s.error_message"),
              Filter.text("ticket", "r.ticket"),
              Filter.single(
                  "script",
                  "A step's name, such as a script's path in its folder, in any case.",
                  (value, estate) ->
                      Condition.of("md5(lower(s.name)) = md5(lower(?))", value.replace('\\', '/'))),
              Filter.text("tag", "s.tag"),
              Filter.instance("target", "s.target", "r.environment"),
              Filter.text("environment", "r.environment"),
              Filter.text("database", DATABASE),
              Filter.text("source", "s.source"),
              Filter.oneOf("outcome", "s.outcome", RestoreOutcome.class),
              Filter.status("s.status", StepStatus.class),
              Filter.text("kind", "r.kind"),
              Filter.text("requestor", "r.requestor"),
              Filter.from("s.ended_at"),
              Filter.to("s.ended_at")),
          List.of(
              Listing.Key.time("s.ended_at", StepEntry::endedAt),
              new Listing.Key<>("s.request_id", StepEntry::requestId, UUID::fromString),
              new Listing.Key<>("s.position", StepEntry::position, Integer::valueOf),
              new Listing.Key<>("s.run", StepEntry::run, Integer::valueOf)),
          Listing.Direction.DESC,
          List.of(
              new Column<>("requestId", StepEntry::requestId),
              new Column<>("kind", StepEntry::kind),
              new Column<>("tag", StepEntry::tag),
              new Column<>("target", StepEntry::target),
              new Column<>("environment", StepEntry::environment),
              new Column<>("database", StepEntry::database),
              new Column<>("requestor", StepEntry::requestor),
              new Column<>("submittedBy", StepEntry::submittedBy),
              new Column<>("run", StepEntry::run),
              new Column<>("position", StepEntry::position),
              new Column<>("name", StepEntry::name),
              new Column<>("status", StepEntry::status),
              new Column<>("startedAt", StepEntry::startedAt),
              new Column<>("endedAt", StepEntry::endedAt),
              new Column<>("durationMillis", StepEntry::durationMillis),
              new Column<>("checksum", StepEntry::checksum),
              new Column<>("message", StepEntry::message),
              errorColumn("errorNumber", StepError::number),
              errorColumn("errorMessage", StepError::message),
              errorColumn("errorFile", StepError::file),
              errorColumn("errorLine", StepError::line),
              new Column<>("skipReason", StepEntry::skipReason),
              new Column<>("partlyApplied", StepEntry::partlyApplied),
              new Column<>("superseded", StepEntry::superseded),
              restoreColumn("outcome", RestoreEntry::outcome),
              restoreColumn("source", RestoreEntry::source),
              restoreColumn("restoredTo", RestoreEntry::restoredTo),
              restoreColumn("sizeBytes", RestoreEntry::sizeBytes),
              restoreColumn("restoreMillis", RestoreEntry::restoreMillis),
              restoreColumn("checkMillis", RestoreEntry::checkMillis)));

  private static Column<StepEntry> restoreColumn(String header, Listing.Cell<RestoreEntry> cell) {
    return new Column<>(header, step -> step.restore() == null ? null : cell.of(step.restore()));
  }

  private static Column<StepEntry> errorColumn(String header, Listing.Cell<StepError> cell) {
    return new Column<>(header, step -> step.error() == null ? null : cell.of(step.error()));
  }

  private static StepEntry read(ResultSet row, StatementContext context) throws SQLException {
    OffsetDateTime startedAt = row.getObject("started_at", OffsetDateTime.class);
    String error = row.getString("error_message");
    return new StepEntry(
        row.getObject("request_id", UUID.class),
        row.getString("kind"),
        row.getString("tag"),
        row.getString("target"),
        row.getString("environment"),
        row.getString("database"),
        row.getString("requestor"),
        row.getString("submitted_by"),
        row.getInt("run"),
        row.getInt("position"),
        row.getString("name"),
        row.getString("status"),
        startedAt == null ? null : startedAt.toInstant(),
        row.getObject("ended_at", OffsetDateTime.class).toInstant(),
        row.getObject("duration_millis", Long.class),
        row.getString("checksum"),
        row.getString("message"),
        error == null
            ? null
            : new StepError(
                row.getObject("error_number", Integer.class),
                error,
                row.getString("error_file"),
                row.getObject("error_line", Integer.class)),
        row.getString("skip_reason"),
        row.getBoolean("partly_applied"),
        row.getBoolean("superseded"),
        RestoreEntry.read(row));
  }
}
