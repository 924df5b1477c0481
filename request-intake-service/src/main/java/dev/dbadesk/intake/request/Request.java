package dev.dbadesk.intake.request;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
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

  boolean isRunByIntake() {
    return payload.worker().equals(Payload.INTAKE);
  }

  /** Whether the caller submitted it or is its requestor. */
  public boolean isFor(Caller caller) {
    return isOwnedBy(caller) || caller.email().equalsIgnoreCase(summary().requestor());
  }

  boolean isOwnedBy(Caller caller) {
    return caller.name().equals(state.request().submittedBy());
  }
}
