package dev.dbadesk.sqlserver;

import org.jspecify.annotations.Nullable;

/** The desk could not get a session on the target, in the right database and under its lock. */
public final class TargetUnavailableException extends Exception {
  private final int number;

  public TargetUnavailableException(String message, int number) {
    super(message);
    this.number = number;
  }

  /** The server's error number, if the server answered. */
  public @Nullable Integer number() {
    return number == 0 ? null : number;
  }
}
