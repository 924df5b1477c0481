package dev.dbadesk.inventory.custom;

/** A custom check could not be made. The message is for the DBA who wrote it. */
final class CheckFailure extends Exception {
  private static final long serialVersionUID = 1L;

  CheckFailure(String message) {
    super(message);
  }
}
