package dev.dbadesk.notifier.mail;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.mail.SMTPException;

/** What came of one try at sending. */
record Reply(Kind kind, String detail) {
  static final Reply ACCEPTED = new Reply(Kind.ACCEPTED, "");

  /** Though a 5xx answer to a recipient, it says that the desk has not logged in. */
  private static final int LOGIN_REQUIRED = 530;

  enum Kind {
    ACCEPTED,
    /** A recipient was refused for good. */
    RECIPIENT_REFUSED,
    /** A recipient was refused for now. */
    RECIPIENT_DEFERRED,
    /** The mail's size or content was refused for good. */
    CONTENT_REFUSED,
    /** The server is down or busy, or refuses the desk itself, which an operator can mend. */
    UNAVAILABLE
  }

  /** The mail client tells which command failed only in its messages; SmtpTest holds it to them. */
  static Reply of(Throwable failure) {
    String detail =
        requireNonNullElse(failure.getMessage(), failure.toString()).replaceAll("\\s+", " ");
    if (detail.startsWith("message exceeds allowed size")) {
      return new Reply(Kind.CONTENT_REFUSED, detail);
    }
    if (failure instanceof SMTPException answer && answer.getReplyCode() != LOGIN_REQUIRED) {
      if (detail.startsWith("recipient address not accepted")) {
        return new Reply(
            answer.isPermanent() ? Kind.RECIPIENT_REFUSED : Kind.RECIPIENT_DEFERRED, detail);
      }
      if (detail.startsWith("sending data failed") && answer.isPermanent()) {
        return new Reply(Kind.CONTENT_REFUSED, detail);
      }
    }
    return new Reply(Kind.UNAVAILABLE, detail);
  }

  boolean concernsOneRecipient() {
    return kind == Kind.RECIPIENT_REFUSED || kind == Kind.RECIPIENT_DEFERRED;
  }

  /** Whether trying again would be of no use. */
  boolean isFinal() {
    return kind != Kind.UNAVAILABLE && kind != Kind.RECIPIENT_DEFERRED;
  }
}
