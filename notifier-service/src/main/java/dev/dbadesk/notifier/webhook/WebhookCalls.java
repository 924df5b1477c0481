package dev.dbadesk.notifier.webhook;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * The calls that are yet to be made. Each webhook's go one at a time, in order, whichever replica
 * makes them.
 */
public final class WebhookCalls {
  record Call(UUID id, String body, int tries) {}

  private WebhookCalls() {}

  public static void add(Handle transaction, String webhook, WebhookBodies.Body body) {
    transaction.execute(
        "INSERT INTO webhook_call (id, webhook, body) VALUES (?, ?, ?)",
        body.id(),
        webhook,
        body.json());
  }

  /** Holds the oldest for a time, if it is due. */
  static Optional<Call> claim(Handle handle, String webhook, Duration hold) {
    return handle
        .select(
            """
        UPDATE webhook_call SET tries = tries + 1, due_at = now() + make_interval(secs => ?)
        WHERE position = (SELECT min(position) FROM webhook_call WHERE webhook = ?) AND due_at <= now()
        RETURNING id, body, tries
        """,
            hold.toSeconds(),
            webhook)
        .map(
            (row, context) ->
                new Call(row.getObject(1, UUID.class), row.getString(2), row.getInt(3)))
        .findOne();
  }

  static void finish(Handle handle, Call call) {
    handle.execute("DELETE FROM webhook_call WHERE id = ?", call.id());
  }

  static void postpone(Handle handle, Call call, Duration pause) {
    handle.execute(
        "UPDATE webhook_call SET due_at = now() + make_interval(secs => ?) WHERE id = ? AND tries = ?",
        pause.toSeconds(),
        call.id(),
        call.tries());
  }

  /** Gives up the old ones, and says how many. */
  static int expire(Handle handle, String webhook, Duration age) {
    return handle.execute(
        "DELETE FROM webhook_call WHERE webhook = ? AND created_at < now() - make_interval(secs => ?)",
        webhook,
        age.toSeconds());
  }

  static List<String> waitingWebhooks(Handle handle) {
    return handle.select("SELECT DISTINCT webhook FROM webhook_call").mapTo(String.class).list();
  }
}
