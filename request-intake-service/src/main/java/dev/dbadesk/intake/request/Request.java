package dev.dbadesk.intake.request;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Payload;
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

  boolean isOwnedBy(Caller caller) {
    return caller.name().equals(state.request().submittedBy());
  }
}
