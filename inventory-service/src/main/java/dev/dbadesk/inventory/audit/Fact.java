package dev.dbadesk.inventory.audit;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Something that happened, before it has a place in the log.
 *
 * @param fact the same for every report of it, so that it is entered once
 */
public record Fact(
    String fact,
    Instant at,
    String action,
    @Nullable String actor,
    @Nullable String reason,
    String message,
    @JsonUnwrapped Subject subject) {

  /** {@code occasion} tells it from the request's other facts with this action. */
  static Fact of(AuditAction action, Subject subject, String occasion, Instant at, String message) {
    return new Fact(
        AuditText.of(
            subject.requestId() + "/" + action.wire() + (occasion.isEmpty() ? "" : "/" + occasion)),
        at.truncatedTo(ChronoUnit.MICROS),
        action.wire(),
        null,
        null,
        AuditText.of(message),
        subject);
  }

  Fact by(@Nullable String who) {
    return new Fact(fact, at, action, AuditText.name(who), reason, message, subject);
  }

  Fact because(@Nullable String why) {
    return new Fact(
        fact, at, action, actor, why == null ? null : AuditText.of(why), message, subject);
  }
}
