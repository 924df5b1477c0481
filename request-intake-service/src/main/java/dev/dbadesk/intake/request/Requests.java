package dev.dbadesk.intake.request;

import dev.dbadesk.events.Json;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.service.Problem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The {@code request} table. */
public final class Requests {
  private static final String SELECT = "SELECT state, payload FROM request ";

  /** What tells a retry of a submission from a new one. */
  public record Origin(@Nullable String idempotencyKey, String bodySha256) {}

  private Requests() {}

  /** False if the tag or the idempotency key is taken. */
  public static boolean insert(
      Handle transaction, Request request, List<Step> steps, Origin origin) {
    RequestSummary summary = request.state().request();
    return transaction
            .createUpdate(
                """
            INSERT INTO request (id, target, tag_key, status, not_before, state, payload, planned_steps, idempotency_key, body_sha256)
            VALUES (:id, :target, :tag, :status, :notBefore, :state, :payload, :steps, :key, :body)
            ON CONFLICT DO NOTHING
            """)
            .bind("id", request.id())
            .bind("target", summary.target())
            .bind("tag", keyOf(summary.tag()))
            .bind("status", request.state().status().wire())
            .bind("notBefore", summary.notBefore())
            .bind("state", Json.write(request.state()))
            .bind("payload", Json.write(request.payload()))
            .bind("steps", Json.write(steps))
            .bind("key", origin.idempotencyKey())
            .bind("body", origin.bodySha256())
            .execute()
        == 1;
  }

  static void update(Handle transaction, StatusChanged state) {
    transaction.execute(
        "UPDATE request SET status = ?, state = ? WHERE id = ?",
        state.status().wire(),
        Json.write(state),
        state.requestId());
  }

  public static Optional<Request> find(Handle handle, UUID id) {
    return select(handle, "WHERE id = ?", id).stream().findFirst();
  }

  public static Optional<Request> lock(Handle transaction, UUID id) {
    return select(transaction, "WHERE id = ? FOR UPDATE", id).stream().findFirst();
  }

  /** Scheduled requests whose time has come, in the order in which they are to run. */
  static List<Request> lockDue(Handle transaction, int most) {
    return select(
        transaction,
        "WHERE status = 'scheduled' AND not_before <= now() ORDER BY not_before, position LIMIT ? FOR UPDATE",
        most);
  }

  /** Makes submissions of one tag for one target take turns. */
  public static void lockTag(Handle transaction, String target, String tag) {
    transaction.execute(
        "SELECT pg_advisory_xact_lock(hashtext(?), hashtext(?))", target, keyOf(tag));
  }

  public static Optional<Request> lastWithTag(Handle handle, String target, String tag) {
    return select(
            handle,
            "WHERE target = ? AND tag_key = ? ORDER BY position DESC LIMIT 1",
            target,
            keyOf(tag))
        .stream()
        .findFirst();
  }

  /** The verifier's requests that were queued for the target after this one's tag last was. */
  static List<Request> restoresSince(Handle handle, Request request) {
    RequestSummary summary = request.state().request();
    return select(
        handle,
        """
     WHERE target = ? AND worker = 'verifier'
       AND turn > (SELECT max(turn) FROM request WHERE target = ? AND tag_key = ?)
     """,
        summary.target(),
        summary.target(),
        keyOf(summary.tag()));
  }

  /** The request that this submission is a retry of. */
  public static Optional<Request> sentBefore(Handle handle, Origin origin) {
    return handle
        .select(
            "SELECT state, payload, body_sha256 FROM request WHERE idempotency_key = ?",
            origin.idempotencyKey())
        .map(
            (row, context) -> {
              if (!row.getString(3).equals(origin.bodySha256())) {
                throw Problem.cannotRun(
                    "This Idempotency-Key was used for a different request. Use a new key.");
              }
              return read(row);
            })
        .findOne();
  }

  private static List<Request> select(Handle handle, String rest, Object... values) {
    return handle.select(SELECT + rest, values).map((row, context) -> read(row)).list();
  }

  private static Request read(ResultSet row) throws SQLException {
    return new Request(
        Json.read(row.getString(1), StatusChanged.class),
        Json.read(row.getString(2), Payload.class));
  }

  /** A tag typed in another case is the same tag, or it would run twice. */
  private static String keyOf(String tag) {
    return Normalizer.normalize(tag, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }
}
