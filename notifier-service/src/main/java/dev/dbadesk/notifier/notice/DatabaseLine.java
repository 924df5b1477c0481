package dev.dbadesk.notifier.notice;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestoreResult;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.WireName;
import dev.dbadesk.notifier.notice.Notice.Tone;
import dev.dbadesk.service.Wording;
import java.util.Optional;

/**
 * What a mail says of one database. A value that is not known is empty.
 *
 * @param changed it did not succeed, and what the target had under its name may be gone
 */
public record DatabaseLine(
    String name,
    Tone tone,
    String outcome,
    String restoredTo,
    String size,
    String restoreTime,
    String message,
    boolean changed) {
  private static final int MAX_MESSAGE = 300;

  public static DatabaseLine of(Step step) {
    Optional<RestoreResult> result = Optional.ofNullable(step.restore());
    StepError error = step.error();
    String message =
        error == null
            ? requireNonNullElse(step.message(), "")
            : error.number() == null ? error.message() : error.describe();
    return new DatabaseLine(
        oneLine(step.name()),
        toneOf(step),
        Wording.label(outcomeOf(step).wire()),
        Wording.time(result.map(RestoreResult::restoredTo).orElse(null)),
        Wording.size(result.map(RestoreResult::sizeBytes).orElse(null)),
        Wording.duration(result.map(RestoreResult::restoreMillis).orElse(null)),
        oneLine(message),
        step.partlyApplied());
  }

  private static WireName outcomeOf(Step step) {
    if (step.restore() != null && step.status() != StepStatus.IN_DOUBT) {
      return step.restore().outcome();
    }
    return step.skipReason() == SkipReason.NOT_REACHED ? SkipReason.NOT_REACHED : step.status();
  }

  private static Tone toneOf(Step step) {
    if (step.status() == StepStatus.SUCCEEDED || step.skipReason() == SkipReason.ALREADY_APPLIED) {
      return Tone.GOOD;
    }
    return step.status() == StepStatus.SKIPPED ? Tone.WAITING : Tone.BAD;
  }

  /** So that a name or a message cannot pass for another database's line. */
  private static String oneLine(String text) {
    return Wording.shortened(text.replaceAll("[\\p{Cc}\\p{Z}]+", " ").strip(), MAX_MESSAGE);
  }

  /** Its known values, for plain text. */
  public String facts() {
    return (restoredTo.isEmpty() ? "" : ", restored to " + restoredTo)
        + (size.isEmpty() ? "" : ", " + size)
        + (restoreTime.isEmpty() ? "" : ", restore took " + restoreTime);
  }

  boolean is(RestoreOutcome wanted) {
    return outcome.equals(Wording.label(wanted.wire()));
  }
}
