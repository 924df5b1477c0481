package dev.dbadesk.stack.pipeline;

/** The desk did not answer, so a request's outcome is not known. */
public final class NoAnswerException extends Exception {
  private static final long serialVersionUID = 1L;

  NoAnswerException(String message) {
    super(message);
  }
}
