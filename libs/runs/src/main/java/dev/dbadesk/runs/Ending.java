package dev.dbadesk.runs;

import dev.dbadesk.events.RequestStatus;

/** How a run stopped, in a sentence for the requestor. */
public record Ending(RequestStatus status, String message) {
  public static Ending failed(String message) {
    return new Ending(RequestStatus.FAILED, message);
  }

  public static Ending cancelled(String by) {
    return new Ending(RequestStatus.CANCELLED, "Cancelled by " + by + ".");
  }
}
