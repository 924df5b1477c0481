package dev.dbadesk.messaging;

/** Another worker has taken the item over, so this one must leave it alone. */
public final class LeaseLostException extends RuntimeException {
  LeaseLostException(String id) {
    super("Another worker has taken over " + id + ".");
  }
}
