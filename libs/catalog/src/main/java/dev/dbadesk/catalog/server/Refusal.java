package dev.dbadesk.catalog.server;

import dev.dbadesk.events.RestoreOutcome;
import org.jspecify.annotations.Nullable;

/**
 * A database or a whole request cannot go on, for a reason that the message gives the requestor.
 */
public final class Refusal extends Exception {
  private final RestoreOutcome outcome;
  private final @Nullable String field;

  public Refusal(RestoreOutcome outcome, String message) {
    this(outcome, message, null);
  }

  private Refusal(RestoreOutcome outcome, String message, @Nullable String field) {
    super(message);
    this.outcome = outcome;
    this.field = field;
  }

  public Refusal(String message) {
    this(RestoreOutcome.RESTORE_FAILED, message);
  }

  public RestoreOutcome outcome() {
    return outcome;
  }

  /** The request's field that is at fault, if one is. */
  public @Nullable String field() {
    return field;
  }

  /** A copy that names the field at fault. */
  public Refusal about(String field) {
    return new Refusal(outcome, String.valueOf(getMessage()), field);
  }
}
