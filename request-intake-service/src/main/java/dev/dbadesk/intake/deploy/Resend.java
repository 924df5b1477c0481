package dev.dbadesk.intake.deploy;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.Decision;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.service.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides what runs when a tag is sent again after it stopped short. */
public final class Resend {
  private static final int MAX_NAMED = 10;

  private Resend() {}

  /**
   * The scripts as now sent, with those that must not run marked as omitted.
   *
   * @param before the earlier request's scripts, each with its step in {@code outcomes}
   */
  public static List<Manifest.Script> plan(
      List<Manifest.Script> now,
      List<Manifest.Script> before,
      List<Step> outcomes,
      @Nullable Decision decision) {
    Map<String, String> fingerprints =
        now.stream().collect(Collectors.toMap(Manifest.Script::name, Manifest.Script::fingerprint));
    Map<String, SkipReason> omitted = new HashMap<>();
    List<String> altered = new ArrayList<>();
    for (Step step : outcomes) {
      Manifest.Script script = before.get(step.position());
      SkipReason reason = reasonToOmit(script, step, decision);
      if (reason != null) {
        omitted.put(script.name(), reason);
      }
      if (reason == SkipReason.ALREADY_APPLIED
          && !script.fingerprint().equals(fingerprints.get(script.name()))) {
        altered.add(
            script.name()
                + (fingerprints.containsKey(script.name()) ? " has changed" : " is missing"));
      }
    }
    if (!altered.isEmpty()) {
      throw Problem.cannotRun(
          altered.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
              + " since it succeeded under this tag. Put it back as it was, with its includes and variables, and make the change in a new script.");
    }
    if (decision == Decision.SKIP && !omitted.containsValue(SkipReason.BY_DECISION)) {
      throw Problem.cannotRun(
              "failedScript is skip, but no script ran and failed under this tag. Leave failedScript out.")
          .about("failedScript");
    }
    return now.stream()
        .map(
            script ->
                Optional.ofNullable(omitted.get(script.name())).map(script::omitted).orElse(script))
        .toList();
  }

  private static @Nullable SkipReason reasonToOmit(
      Manifest.Script script, Step step, @Nullable Decision decision) {
    if (script.omit() != null) {
      return script.omit();
    }
    if (step.status() == StepStatus.SUCCEEDED) {
      return SkipReason.ALREADY_APPLIED;
    }
    if (step.status() == StepStatus.IN_DOUBT && decision == null) {
      throw Problem.cannotRun(
              step.name()
                  + " was left in doubt under this tag. Check the target, then give failedScript as retry or skip.")
          .about("failedScript");
    }
    return step.skipReason() == SkipReason.BY_DECISION
            || (stoppedAt(step) && decision == Decision.SKIP)
        ? SkipReason.BY_DECISION
        : null;
  }

  /**
   * A step also fails without starting, as when the target is unreachable. That one is not to be
   * gone past.
   */
  static boolean stoppedAt(Step step) {
    return step.status() == StepStatus.IN_DOUBT
        || (step.status() == StepStatus.FAILED && step.startedAt() != null);
  }
}
