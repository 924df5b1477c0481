package dev.dbadesk.intake.approval;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Approval;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.messaging.PlainJdbc;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** The {@code approval_needed} and {@code approval} tables. Rows are only ever added. */
public final class Approvals {
  private Approvals() {}

  /** Notes how many approvers a new request, of whatever kind, needs. */
  public static void require(
      Handle transaction, UUID requestId, int needed, @Nullable Caller submitter) {
    transaction.execute(
        "INSERT INTO approval_needed (request_id, needed, submitter_email) VALUES (?, ?, ?)",
        requestId,
        needed,
        submitter == null ? null : submitter.email());
  }

  /** Nothing, if the request needs no approval. */
  public static Optional<Tally> of(Handle handle, Request request, Instant now) {
    RequestSummary summary = request.state().request();
    return PlainJdbc.first(
        handle,
        row ->
            new Tally(
                summary,
                row.getString(1),
                Approval.digestOf(request.id(), summary, request.payload()),
                row.getInt(2),
                Stream.of((String[]) row.getArray(3).getArray())
                    .map(json -> Json.read(json, Approval.class))
                    .toList(),
                now),
        """
        SELECT submitter_email, needed, ARRAY(SELECT decision FROM approval WHERE request_id = asked.request_id ORDER BY position)
        FROM approval_needed asked WHERE request_id = ?
        """,
        request.id());
  }

  /**
   * Those that a worker is shown: the latest of each approver, as many as it needs. A part has
   * those of its whole.
   */
  public static List<Approval> toRunOn(Handle handle, Request request) {
    UUID whole = request.summary().partOf();
    return of(
            handle,
            whole == null ? request : Requests.find(handle, whole).orElseThrow(),
            Instant.MIN)
        .map(Tally::latest)
        .orElse(List.of());
  }

  static void add(Handle transaction, UUID requestId, Approval decision) {
    transaction.execute(
        "INSERT INTO approval (request_id, decision) VALUES (?, ?)",
        requestId,
        Json.write(decision));
  }

  /** As people are shown them: those of a request that has started no longer lapse. */
  public static Optional<Tally> shown(Handle handle, Request request, Instant now) {
    return of(handle, request, now)
        .map(
            tally ->
                request.state().status().stage() < RequestStatus.RUNNING.stage()
                    ? tally
                    : tally.asLastDecided());
  }
}
