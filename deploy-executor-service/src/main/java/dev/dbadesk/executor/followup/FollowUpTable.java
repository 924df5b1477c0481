package dev.dbadesk.executor.followup;

import dev.dbadesk.events.FollowUp;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.messaging.PlainJdbc;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The stored follow-ups. A change gives the row as it then stands, or nothing if it did not apply.
 */
final class FollowUpTable {
  private FollowUpTable() {}

  static Optional<Due> add(
      Handle transaction, RequestDispatched dispatch, Instant dueAt, String what, String data) {
    transaction.execute(
        "UPDATE follow_up SET data = ? WHERE request_id = ?", data, dispatch.requestId());
    return one(
        transaction,
        """
        INSERT INTO follow_up (request_id, request, what, data, due_at, next_try_at)
        VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING *
        """,
        dispatch.requestId(),
        Json.write(dispatch.request()),
        what,
        data,
        dueAt,
        dueAt);
  }

  static Optional<Due> find(Handle handle, UUID id) {
    return one(handle, "SELECT * FROM follow_up WHERE request_id = ?", id);
  }

  /** By the database's clock, which is the one that every replica shares. */
  static boolean hasFallenDue(Handle handle, UUID id) {
    return one(handle, "SELECT * FROM follow_up WHERE request_id = ? AND due_at <= now()", id)
        .isPresent();
  }

  static Optional<Due> bringForward(Handle transaction, UUID id, @Nullable String by) {
    return one(
        transaction,
        """
        UPDATE follow_up
        SET ended_by = CASE WHEN due_at > now() THEN CAST(? AS text) ELSE ended_by END,
            due_at = least(due_at, now()), next_try_at = now(), revision = revision + 1
        WHERE request_id = ? AND done_at IS NULL RETURNING *
        """,
        by,
        id);
  }

  static boolean isAnySoonDue(Handle handle) {
    return PlainJdbc.first(
            handle,
            row -> true,
            "SELECT FROM follow_up WHERE done_at IS NULL AND next_try_at < now() + interval '10 seconds' LIMIT 1")
        .isPresent();
  }

  /** Takes what is due, and keeps other replicas off it for a time. */
  static List<Due> claim(Handle handle, int most, List<UUID> busy, Duration time) {
    return handle
        .createQuery(
            """
        UPDATE follow_up SET next_try_at = now() + :seconds * interval '1 second'
        WHERE request_id IN (
          SELECT request_id FROM follow_up
          WHERE done_at IS NULL AND next_try_at <= now() AND request_id <> ALL(:busy)
          ORDER BY next_try_at LIMIT :most FOR UPDATE SKIP LOCKED)
        RETURNING *
        """)
        .bind("seconds", time.toSeconds())
        .bind("most", most)
        .bindArray("busy", UUID.class, busy)
        .map((row, context) -> read(row))
        .list();
  }

  static Optional<Due> succeed(Handle transaction, UUID id, String message) {
    return one(
        transaction,
        """
        UPDATE follow_up SET done_at = now(), message = ?, revision = revision + 1
        WHERE request_id = ? AND done_at IS NULL RETURNING *
        """,
        message,
        id);
  }

  static void fail(Handle transaction, UUID id, String message, Duration pause) {
    transaction.execute(
        """
        UPDATE follow_up
        SET failed_tries = failed_tries + 1, message = ?, next_try_at = now() + ? * interval '1 second'
        WHERE request_id = ? AND done_at IS NULL
        """,
        message,
        pause.toSeconds(),
        id);
  }

  /** Applies unless there has been an alert within {@code quiet}. */
  static Optional<Due> alert(Handle transaction, UUID id, Duration quiet) {
    return one(
        transaction,
        """
        UPDATE follow_up SET alerted_at = now(), revision = revision + 1
        WHERE request_id = ? AND done_at IS NULL
          AND (alerted_at IS NULL OR alerted_at < now() - ? * interval '1 second')
        RETURNING *
        """,
        id,
        quiet.toSeconds());
  }

  static long failing(Handle handle) {
    return handle
        .select("SELECT count(*) FROM follow_up WHERE done_at IS NULL AND failed_tries > 0")
        .mapTo(Long.class)
        .one();
  }

  private static Optional<Due> one(Handle handle, String sql, @Nullable Object... values) {
    return handle.select(sql, values).map((row, context) -> read(row)).findOne();
  }

  private static Due read(ResultSet row) throws SQLException {
    Timestamp done = row.getTimestamp("done_at");
    int failedTries = row.getInt("failed_tries");
    FollowUp.Status open = failedTries == 0 ? FollowUp.Status.WAITING : FollowUp.Status.FAILING;
    return new Due(
        row.getObject("request_id", UUID.class),
        Json.read(row.getString("request"), RequestSummary.class),
        row.getString("data"),
        new FollowUp(
            row.getString("what"),
            done == null ? open : FollowUp.Status.SUCCEEDED,
            row.getTimestamp("due_at").toInstant(),
            row.getString("ended_by"),
            done == null ? null : done.toInstant(),
            row.getString("message"),
            failedTries,
            row.getInt("revision")));
  }
}
