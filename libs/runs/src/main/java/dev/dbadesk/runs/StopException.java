package dev.dbadesk.runs;

/** Unwinds a handler, between steps, because the run is cancelled or goes to another worker. */
public final class StopException extends RuntimeException {
  StopException() {
    super(null, null, false, false);
  }
}
