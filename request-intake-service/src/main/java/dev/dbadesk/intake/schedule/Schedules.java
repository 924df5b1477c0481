package dev.dbadesk.intake.schedule;

import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.WireName;
import dev.dbadesk.intake.request.Receipt;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The {@code schedule} table. */
final class Schedules {
  private Schedules() {}

  /** False if the name is taken. */
  static boolean insert(Handle handle, UUID id, Definition definition, Instant first) {
    return handle.execute(
            "INSERT INTO schedule (id, name, definition, next_at) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
            id,
            definition.name(),
            Json.write(definition),
            first)
        == 1;
  }

  static int count(Handle handle) {
    return handle.select("SELECT count(*) FROM schedule").mapTo(Integer.class).one();
  }

  static List<Schedule> all(Handle handle) {
    return select(handle, "ORDER BY lower(name)");
  }

  static Optional<Schedule> find(Handle handle, UUID id) {
    return select(handle, "WHERE schedule.id = ?", id).stream().findFirst();
  }

  static List<Schedule> due(Handle handle) {
    return select(handle, "WHERE next_at <= now() ORDER BY next_at, lower(name)");
  }

  static void delete(Handle handle, UUID id) {
    handle.execute("DELETE FROM schedule WHERE id = ?", id);
  }

  static void pause(Handle handle, UUID id) {
    handle.execute("UPDATE schedule SET paused = true, next_at = NULL WHERE id = ?", id);
  }

  static void resume(Handle handle, UUID id, @Nullable Instant next) {
    handle.execute(
        "UPDATE schedule SET paused = false, next_at = ? WHERE id = ? AND paused", next, id);
  }

  /**
   * Records the firing and moves on past every time that was missed. False if the firing is no
   * longer due: another replica has had it, or the schedule has been paused or deleted.
   */
  static boolean advance(Handle transaction, Schedule schedule, Firing firing) {
    return transaction.execute(
            """
            UPDATE schedule SET next_at = ?, last_firing = ?, last_request_id = coalesce(?, last_request_id),
              mailed_at = CASE WHEN ? THEN mailed_at END
            WHERE id = ? AND next_at = ?
            """,
            schedule.definition().timetable().after(schedule.readAt()).orElse(null),
            Json.write(firing),
            firing.requestId(),
            firing.result() == Firing.Result.REFUSED,
            schedule.id(),
            firing.dueAt())
        == 1;
  }

  /** Whether a refusal is to be mailed: the first of a row is, and then one an hour. */
  static boolean claimMail(Handle transaction, UUID id) {
    return transaction.execute(
            "UPDATE schedule SET mailed_at = now() WHERE id = ? AND (mailed_at IS NULL OR mailed_at < now() - interval '59 minutes')",
            id)
        == 1;
  }

  private static List<Schedule> select(Handle handle, String rest, Object... values) {
    return handle
        .select(
            """
            SELECT schedule.id, definition, paused, next_at, last_firing, last_request_id, request.status, now()
            FROM schedule LEFT JOIN request ON request.id = last_request_id
            """
                + rest,
            values)
        .map((row, context) -> read(row))
        .list();
  }

  private static Schedule read(ResultSet row) throws SQLException {
    OffsetDateTime next = row.getObject(4, OffsetDateTime.class);
    String firing = row.getString(5);
    UUID request = row.getObject(6, UUID.class);
    return new Schedule(
        row.getObject(1, UUID.class),
        Json.read(row.getString(2), Definition.class),
        row.getBoolean(3),
        next == null ? null : next.toInstant(),
        firing == null ? null : Json.read(firing, Firing.class),
        request == null
            ? null
            : new Receipt(
                request, WireName.find(RequestStatus.class, row.getString(7)).orElseThrow()),
        row.getObject(8, OffsetDateTime.class).toInstant());
  }

  /** Whether one is due, or could be before the scheduler's rest is over. */
  static boolean anyNear(Handle handle) {
    return handle
        .select(
            "SELECT EXISTS (SELECT FROM schedule WHERE next_at <= now() + interval '10 seconds')")
        .mapTo(Boolean.class)
        .one();
  }
}
