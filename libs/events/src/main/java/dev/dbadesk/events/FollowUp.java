package dev.dbadesk.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How the work stands that a request has left for later.
 *
 * @param what the work, as in {@code Enable the paused jobs again}
 * @param endedBy who brought it forward
 * @param message what was done, or why the last reported try failed
 * @param revision rises with each change: keep the highest
 */
public record FollowUp(
    String what,
    Status status,
    Instant dueAt,
    @Nullable String endedBy,
    @Nullable Instant doneAt,
    @Nullable String message,
    int failedTries,
    int revision) {
  /** One that is failing is still being tried. */
  public enum Status implements WireName {
    WAITING,
    FAILING,
    SUCCEEDED
  }
}
