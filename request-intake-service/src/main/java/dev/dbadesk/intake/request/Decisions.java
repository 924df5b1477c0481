package dev.dbadesk.intake.request;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.CancelRequested;
import dev.dbadesk.events.Decision;
import dev.dbadesk.events.DecisionMade;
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

  StatusChanged cancel(UUID id, Caller caller) {
    return jdbi.inTransaction(
        transaction -> {
          Request request = lockFor(transaction, id, caller);
          if (request.state().status().ended()) {
            throw Problem.conflict(
                "The request has already ended as " + request.state().status().wire() + ".");
          }
          outbox.publish(
              transaction,
              new DecisionMade(id, request.summary(), DecisionMade.Action.CANCEL, caller.name()));
          return cancel(transaction, request, caller.name());
        });
  }

  /**
   * A request that is under way is only asked to stop: whoever runs it alone knows how far it got.
   */
  private StatusChanged cancel(Handle transaction, Request request, String by) {
    StatusChanged state = request.state();
    Requests.cancel(transaction, request.id(), by);
    Requests.lockLiveParts(transaction, request.id())
        .forEach(part -> cancel(transaction, part, by));
    if (request.isRunByIntake() && state.status().stage() >= RequestStatus.QUEUED.stage()) {
      return state;
    }
    if (state.status() == RequestStatus.RUNNING
        || (state.status() == RequestStatus.QUEUED && !Line.holds(transaction, request.id()))) {
      outbox.publish(transaction, new CancelRequested(request.id(), state.run(), by));
      return state;
    }
    return dispatcher.move(
        transaction,
        request.with(
            new StatusChanged(
                request.id(),
                state.request(),
                state.run(),
                RequestStatus.CANCELLED,
                "Cancelled by " + by + ".",
                state.steps(),
                state.stoppedAt(),
                state.artifacts())));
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
          if (request.isRunByIntake()) {
            throw Problem.conflict(
                "The doubt is in one of the request's parts. Resume or cancel that part, and the request goes on.");
          }
          Replacements.requireNoneSince(transaction, request);
          outbox.publish(
              transaction,
              new DecisionMade(
                  id,
                  request.summary(),
                  DecisionMade.Action.valueOf(decision.name()),
                  caller.name()));
          return dispatcher.resume(
              transaction, request, new RequestDispatched.Resumption(decision, caller.name()));
        });
  }

  private static Request lockFor(Handle transaction, UUID id, Caller caller) {
    Request request =
        Requests.lock(transaction, id).orElseThrow(() -> RequestResource.unknown(id.toString()));
    if (!request.isDecidedBy(caller)) {
      throw Problem.forbidden(
          "Only a DBA or whoever submitted the request may decide on it, and only with that role in "
              + request.summary().environment()
              + ".");
    }
    return request;
  }
}
