package dev.dbadesk.intake.request;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RehearsalPayload;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.RollbackPayload;
import dev.dbadesk.events.RolloutPayload;
import dev.dbadesk.events.StatusChanged;
import java.util.Optional;
import java.util.UUID;

/** A stored request: its latest status, and what its worker is given. */
public record Request(StatusChanged state, Payload payload) {
  public UUID id() {
    return state.requestId();
  }

  public Request with(StatusChanged next) {
    return new Request(next, payload);
  }

  public RequestSummary summary() {
    return state.request();
  }

  public boolean isRunByIntake() {
    return payload.worker().equals(Payload.INTAKE);
  }

  /** Whether the caller submitted it or is its requestor, and has a role in its environment. */
  public boolean isFor(Caller caller) {
    return (isOwnedBy(caller) || caller.email().equalsIgnoreCase(summary().requestor()))
        && caller.hasAny(Caller.ROLES, summary().environment());
  }

  public boolean hasAsDba(Caller caller) {
    return caller.has(Caller.DBA, summary().environment());
  }

  public boolean hasAsApprover(Caller caller) {
    return caller.has(Caller.APPROVER, summary().environment());
  }

  /** Whether the caller may promote it, roll it back or end it. */
  public boolean isAnsweredForBy(Caller caller) {
    return hasAsDba(caller)
        || (isFor(caller) && caller.has(Caller.REQUESTER, summary().environment()));
  }

  /** Whether the caller may read its log and scripts, which can hold data. */
  public boolean isOpenTo(Caller caller) {
    return hasAsApprover(caller)
        || caller.hasAny(Caller.OVERSEERS, summary().environment())
        || isFor(caller);
  }

  /** Whether the caller may cancel or resume it. */
  public boolean isDecidedBy(Caller caller) {
    return isDecidedBy(caller, summary());
  }

  public static boolean isDecidedBy(Caller caller, RequestSummary request) {
    return caller.has(Caller.DBA, request.environment())
        || (caller.has(Caller.REQUESTER, request.environment())
            && caller.name().equals(request.submittedBy()));
  }

  /** The scripts that it runs, if it is of a kind that has any. */
  public Optional<DeployPayload> deployment() {
    if (payload instanceof RolloutPayload rollout) {
      return Optional.of(rollout.deployment());
    }
    if (payload instanceof RehearsalPayload rehearsal) {
      return Optional.of(rehearsal.deployment());
    }
    if (payload instanceof RollbackPayload rollback) {
      return Optional.of(rollback.scripts());
    }
    return payload instanceof DeployPayload deployment ? Optional.of(deployment) : Optional.empty();
  }

  private boolean isOwnedBy(Caller caller) {
    return caller.name().equals(state.request().submittedBy());
  }
}
