package dev.dbadesk.intake.approval;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Approval;
import dev.dbadesk.events.ApprovalDecided;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Verdict;
import dev.dbadesk.intake.request.Dispatcher;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.RequestResource;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Records an approver's decision, and lets the request go on or ends it. */
@Singleton
class Verdicts {
  private final Jdbi jdbi;
  private final Dispatcher dispatcher;
  private final Outbox outbox;

  Verdicts(Jdbi jdbi, Dispatcher dispatcher, Outbox outbox) {
    this.jdbi = jdbi;
    this.dispatcher = dispatcher;
    this.outbox = outbox;
  }

  /** {@code digest} is what the approver says they read, if they say. */
  StatusChanged decide(
      UUID id, Caller approver, Verdict verdict, @Nullable String reason, @Nullable String digest) {
    return jdbi.inTransaction(
        transaction -> {
          Request request =
              Requests.lock(transaction, id)
                  .orElseThrow(() -> RequestResource.unknown(id.toString()));
          StatusChanged state = request.state();
          if (state.status() != RequestStatus.AWAITING_APPROVAL) {
            throw Problem.conflict(
                "The request is "
                    + state.status().wire()
                    + ", and only one that is awaiting approval can be approved or rejected.");
          }
          Tally before = Approvals.of(transaction, request).orElseThrow();
          Approval decision =
              new Approval(
                  verdict,
                  approver.name(),
                  approver.email(),
                  Instant.now(),
                  reason,
                  requireNonNullElse(digest, before.digest()));
          Tally tally = before.with(decision);
          Approvals.add(transaction, id, decision);
          outbox.publish(
              transaction,
              new ApprovalDecided(
                  id, state.request(), decision, tally.approvals().size(), tally.needed()));
          if (verdict == Verdict.REJECTED) {
            return move(
                transaction,
                request,
                RequestStatus.REJECTED,
                "Rejected by " + approver.name() + (reason == null ? "." : ": " + reason));
          }
          return tally.isComplete()
              ? move(
                  transaction,
                  request,
                  Dispatcher.statusWhenCleared(state.request()),
                  tally.approvals().stream()
                      .map(Approval::by)
                      .collect(Collectors.joining(", ", "Approved by ", ".")))
              : state;
        });
  }

  private StatusChanged move(
      Handle transaction, Request request, RequestStatus status, String message) {
    return dispatcher.move(
        transaction,
        request.with(
            StatusChanged.of(
                request.id(), request.state().request(), request.state().run(), status, message)),
        null);
  }
}
