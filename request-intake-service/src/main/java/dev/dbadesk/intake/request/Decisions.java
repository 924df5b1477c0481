package dev.dbadesk.intake.request;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.CancelRequested;
import dev.dbadesk.events.Decision;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.UUID;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;

/** What a person can do to a request once it is in. */
@Singleton
class Decisions {
  private final Jdbi jdbi;
  private final Dispatcher dispatcher;
  private final Outbox outbox;

  Decisions(Jdbi jdbi, Dispatcher dispatcher, Outbox outbox) {
    this.jdbi = jdbi;
    this.dispatcher = dispatcher;
    this.outbox = outbox;
  }

  /** A request that a worker has is only asked to stop: the worker alone knows how far it got. */
  StatusChanged cancel(UUID id, Caller caller) {
    return jdbi.inTransaction(
        transaction -> {
          Request request = lockFor(transaction, id, caller);
          StatusChanged state = request.state();
          if (state.status().ended()) {
            throw Problem.conflict(
                "The request has already ended as " + state.status().wire() + ".");
          }
          if (state.status() == RequestStatus.RUNNING
              || (state.status() == RequestStatus.QUEUED && !Line.holds(transaction, id))) {
            outbox.publish(transaction, new CancelRequested(id, state.run(), caller.name()));
            return state;
          }
          return dispatcher.move(
              transaction,
              request.with(
                  new StatusChanged(
                      id,
                      state.request(),
                      state.run(),
                      RequestStatus.CANCELLED,
                      "Cancelled by " + caller.name() + ".",
                      state.steps(),
                      state.stoppedAt(),
                      state.artifacts())),
              null);
        });
  }

  StatusChanged resume(UUID id, Caller caller, Decision decision) {
    return jdbi.inTransaction(
        transaction -> {
          Request request = lockFor(transaction, id, caller);
          StatusChanged state = request.state();
          if (state.status() != RequestStatus.NEEDS_ATTENTION) {
            throw Problem.conflict(
                "The request is "
                    + state.status().wire()
                    + ", and only one that needs attention can be resumed. To go on after a failure, submit its tag again.");
          }
          Replacements.requireNoneSince(transaction, request);
          StatusChanged next =
              StatusChanged.of(
                  id,
                  state.request(),
                  state.run() + 1,
                  RequestStatus.QUEUED,
                  "Resumed by " + caller.name() + ", who chose " + decision.wire() + ".");
          return dispatcher.move(
              transaction,
              request.with(next),
              new RequestDispatched.Resumption(decision, caller.name()));
        });
  }

  private static Request lockFor(Handle transaction, UUID id, Caller caller) {
    Request request =
        Requests.lock(transaction, id).orElseThrow(() -> RequestResource.unknown(id.toString()));
    if (!request.isOwnedBy(caller) && !caller.has(Caller.DBA)) {
      throw Problem.forbidden("Only a DBA or whoever submitted the request may decide on it.");
    }
    return request;
  }
}
