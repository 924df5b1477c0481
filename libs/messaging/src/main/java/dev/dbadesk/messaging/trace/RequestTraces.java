package dev.dbadesk.messaging.trace;

import dev.dbadesk.messaging.LastWrites;
import dev.dbadesk.messaging.PlainJdbc;
import io.opentelemetry.api.trace.SpanContext;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** The {@code request_trace} table, which carries a trace over waits, restarts and takeovers. */
public final class RequestTraces {
  private RequestTraces() {}

  /**
   * For a new request. Until the commit, only the activity that this thread is within tells of it.
   */
  public static void begin(Handle transaction, UUID requestId, SpanContext root) {
    LastWrites.add(
        transaction,
        "INSERT INTO request_trace (request_id, traceparent) VALUES (?, ?)",
        requestId,
        TraceParent.format(root));
  }

  public static void store(Handle transaction, Map<UUID, SpanContext> latest) {
    if (latest.isEmpty()) {
      return;
    }
    List<UUID> ids = latest.keySet().stream().sorted().toList();
    transaction
        .createUpdate(
            """
            INSERT INTO request_trace (request_id, traceparent) SELECT * FROM unnest(:ids, :parents)
            ON CONFLICT (request_id) DO UPDATE SET traceparent = excluded.traceparent, updated_at = now()
            """)
        .bindArray("ids", UUID.class, ids)
        .bindArray(
            "parents",
            String.class,
            ids.stream().map(latest::get).map(TraceParent::format).toList())
        .execute();
  }

  /** The span that new work for the request belongs under; invalid if it has no trace. */
  public static SpanContext find(Handle handle, UUID requestId) {
    return Activity.current()
        .filter(activity -> activity.isAbout(requestId))
        .map(Activity::context)
        .orElseGet(
            () ->
                TraceParent.parse(
                    PlainJdbc.first(
                            handle,
                            row -> row.getString(1),
                            "SELECT traceparent FROM request_trace WHERE request_id = ?",
                            requestId)
                        .orElse(null)));
  }
}
