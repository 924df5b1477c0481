package dev.dbadesk.intake.rollout;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides how a rollout goes on. Failures are weighed only between waves, so replicas that look at
 * different moments cannot disagree on what is to be sent.
 */
final class Waves {
  /** The status that the rollout is to have, and the stops that are due. */
  record Next(RequestStatus status, @Nullable String message, List<Stop> due) {
    static Next rest(RequestStatus status, String message) {
      return new Next(status, message, List.of());
    }
  }

  private Waves() {}

  /** The canary alone, then the rest. */
  static <T> List<List<T>> split(List<T> all, int parallel) {
    List<List<T>> waves = new ArrayList<>(List.of(all.subList(0, 1)));
    for (int from = 1; from < all.size(); from += parallel) {
      waves.add(all.subList(from, Math.min(all.size(), from + parallel)));
    }
    return waves;
  }

  /** Whether its target has the release, from this request or an earlier one. */
  static boolean isDone(Step step) {
    return step.status() == StepStatus.SUCCEEDED
        || (step.status() == StepStatus.SKIPPED && step.skipReason() != SkipReason.NOT_REACHED);
  }

  static Next next(
      List<Stop> stops, int parallel, String maxFailures, @Nullable String cancelledBy) {
    boolean surveying = stops.get(0).isSurvey();
    List<Stop> before = new ArrayList<>();
    for (List<Stop> wave : surveying ? List.of(stops) : split(stops, parallel)) {
      List<Stop> due = cancelledBy == null ? with(wave, StepStatus.PENDING) : List.of();
      if (!due.isEmpty() || !with(wave, StepStatus.RUNNING).isEmpty()) {
        return new Next(RequestStatus.RUNNING, null, due);
      }
      List<Stop> doubtful = with(wave, StepStatus.IN_DOUBT);
      if (!doubtful.isEmpty()) {
        return Next.rest(
            RequestStatus.NEEDS_ATTENTION,
            "%s is in doubt. Check it, then resume or cancel its request, %s, and this one goes on."
                .formatted(doubtful.get(0).step().name(), doubtful.get(0).part()));
      }
      before.addAll(wave);
      int failures = with(before, StepStatus.FAILED).size();
      if (cancelledBy == null
          && before.size() < stops.size()
          && failures > (before.size() == 1 ? 0 : allowed(maxFailures, stops.size()))) {
        return failed(
            stops,
            before.size() == 1
                ? "The canary failed, so nothing else was tried. "
                : "Halted, as the failures passed maxFailures (" + maxFailures + "). ");
      }
    }
    return ending(stops, cancelledBy);
  }

  private static Next ending(List<Stop> stops, @Nullable String cancelledBy) {
    boolean surveying = stops.get(0).isSurvey();
    boolean complete = stops.stream().map(Stop::step).allMatch(Waves::isDone);
    if (cancelledBy != null && (surveying || !complete)) {
      return Next.rest(
          RequestStatus.CANCELLED,
          "Cancelled by "
              + cancelledBy
              + ". "
              + (surveying ? "Nothing was deployed." : tally(stops)));
    }
    if (complete) {
      return Next.rest(RequestStatus.SUCCEEDED, tally(stops));
    }
    return failed(
        stops,
        surveying
            ? "Nothing was deployed, as not every instance's databases could be listed. "
            : "");
  }

  private static Next failed(List<Stop> stops, String why) {
    String first =
        with(stops, StepStatus.FAILED).stream()
            .map(Stop::step)
            .findFirst()
            .map(step -> step.name() + " failed. " + requireNonNull(step.error()).describe())
            .orElse("");
    return Next.rest(
        RequestStatus.FAILED, why + (stops.get(0).isSurvey() ? "" : tally(stops) + " ") + first);
  }

  private static String tally(List<Stop> stops) {
    return "Done on %d of %d targets."
        .formatted(stops.stream().map(Stop::step).filter(Waves::isDone).count(), stops.size());
  }

  /** A percentage is of all the targets, rounded down. */
  private static int allowed(String maxFailures, int targets) {
    int number = Integer.parseInt(maxFailures.replace("%", ""));
    return maxFailures.endsWith("%") ? targets * number / 100 : number;
  }

  private static List<Stop> with(List<Stop> stops, StepStatus status) {
    return stops.stream().filter(stop -> stop.step().status() == status).toList();
  }
}
