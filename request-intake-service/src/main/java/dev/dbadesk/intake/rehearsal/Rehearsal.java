package dev.dbadesk.intake.rehearsal;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.Step;
import dev.dbadesk.intake.request.Prerequisite;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A rehearsal, as its deployment shows it.
 *
 * @param id of the part, which has the log
 * @param target the verification instance
 * @param steps the scripts
 */
record Rehearsal(
    UUID id, String target, RequestStatus status, @Nullable String message, List<Step> steps) {
  private static final int MAX_NAMED = 30;

  /** With the scripts that ran summed up. */
  record Brief(
      UUID id,
      String target,
      RequestStatus status,
      @Nullable String message,
      int scriptsRun,
      long durationMillis) {}

  Brief brief() {
    List<Step> ran = ran();
    return new Brief(
        id, target, status, message, ran.size(), ran.stream().mapToLong(Rehearsal::millis).sum());
  }

  private List<Step> ran() {
    return steps.stream().filter(step -> step.durationMillis() != null).toList();
  }

  Prerequisite.Standing standing() {
    String said = message == null ? "" : " " + message;
    if (status == RequestStatus.SUCCEEDED) {
      return new Prerequisite.Standing(
          Prerequisite.State.MET,
          "The rehearsal on %s succeeded.%s %s".formatted(target, said, durations()));
    }
    return status.stage() > RequestStatus.RUNNING.stage()
        ? new Prerequisite.Standing(
            Prerequisite.State.FAILED,
            "The rehearsal on %s did not succeed, so nothing was deployed.%s"
                .formatted(target, said))
        : new Prerequisite.Standing(
            Prerequisite.State.WAITING,
            "It waits for its rehearsal on %s, request %s.".formatted(target, id));
  }

  private String durations() {
    List<Step> ran = ran();
    if (ran.isEmpty()) {
      return "No script was due.";
    }
    return "The scripts took %d ms%s: %s."
        .formatted(
            ran.stream().mapToLong(Rehearsal::millis).sum(),
            ran.size() > MAX_NAMED ? "; the " + MAX_NAMED + " slowest of " + ran.size() : "",
            ran.stream()
                .sorted(Comparator.comparingLong(Rehearsal::millis).reversed())
                .limit(MAX_NAMED)
                .sorted(Comparator.comparingInt(Step::position))
                .map(step -> step.name() + " " + millis(step) + " ms")
                .collect(Collectors.joining(", ")));
  }

  private static long millis(Step step) {
    return requireNonNull(step.durationMillis());
  }
}
