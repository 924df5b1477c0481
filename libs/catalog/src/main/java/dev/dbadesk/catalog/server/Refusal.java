package dev.dbadesk.catalog.server;

import dev.dbadesk.events.RestoreOutcome;

/**
 * A database or a whole request cannot go on, for a reason that the message gives the requestor.
 */
public final class Refusal extends Exception {
  private final RestoreOutcome outcome;

  public Refusal(RestoreOutcome outcome, String message) {
    super(message);
    this.outcome = outcome;
  }

  public Refusal(String message) {
    this(RestoreOutcome.RESTORE_FAILED, message);
  }

  public RestoreOutcome outcome() {
    return outcome;
  }
}
