package dev.dbadesk.events;

import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One script or database of a request, and how it went.
 *
 * @param position its place in the request, from 0
 * @param percent how far a running restore has come
 * @param restore what came of a database
 * @param partlyApplied it did not succeed, and some of its changes may have stayed
 */
public record Step(
    int position,
    String name,
    StepStatus status,
    @Nullable String sha256,
    @Nullable Instant startedAt,
    @Nullable Long durationMillis,
    @Nullable String message,
    @Nullable StepError error,
    @Nullable SkipReason skipReason,
    boolean partlyApplied,
    @Nullable Integer percent,
    @Nullable RestoreResult restore) {

  public static Step pending(int position, String name, @Nullable String sha256) {
    return new Step(
        position,
        name,
        StepStatus.PENDING,
        sha256,
        null,
        null,
        null,
        null,
        null,
        false,
        null,
        null);
  }

  public Step pendingAgain() {
    return pending(position, name, sha256);
  }

  public Step started(Instant at) {
    return new Step(
        position, name, StepStatus.RUNNING, sha256, at, null, null, null, null, false, null, null);
  }

  /** Notes that its work stopped at this time, whatever its outcome turns out to be. */
  public Step timed(Instant end) {
    Long millis = startedAt == null ? null : Duration.between(startedAt, end).toMillis();
    return new Step(
        position,
        name,
        status,
        sha256,
        startedAt,
        millis,
        message,
        error,
        skipReason,
        partlyApplied,
        null,
        restore);
  }

  public Step progressed(int done) {
    return new Step(
        position,
        name,
        status,
        sha256,
        startedAt,
        durationMillis,
        message,
        error,
        skipReason,
        partlyApplied,
        done,
        restore);
  }

  public Step with(RestoreResult result) {
    return new Step(
        position,
        name,
        status,
        sha256,
        startedAt,
        durationMillis,
        message,
        error,
        skipReason,
        partlyApplied,
        percent,
        result);
  }

  public Step succeeded(@Nullable String note) {
    return ended(StepStatus.SUCCEEDED, note, null, null, false);
  }

  public Step failed(StepError cause, boolean partly, String note) {
    return ended(StepStatus.FAILED, note, cause, null, partly);
  }

  public Step skipped(SkipReason reason, String note) {
    return ended(StepStatus.SKIPPED, note, null, reason, false);
  }

  public Step notReached() {
    return skipped(SkipReason.NOT_REACHED, "The request stopped before it.");
  }

  public Step inDoubt(String note) {
    return ended(StepStatus.IN_DOUBT, note, null, null, true);
  }

  private Step ended(
      StepStatus outcome,
      @Nullable String note,
      @Nullable StepError cause,
      @Nullable SkipReason reason,
      boolean partly) {
    return new Step(
        position,
        name,
        outcome,
        sha256,
        startedAt,
        durationMillis,
        note,
        cause,
        reason,
        partly,
        null,
        restore);
  }
}
