package dev.dbadesk.intake.watch;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Some of a request's steps.
 *
 * @param counts of all its steps, whatever the filter
 * @param notReached how many of those skipped it stopped before
 * @param total how many pass the filter
 */
public record StepPage(
    Map<String, Integer> counts, long notReached, int total, int offset, List<Item> items) {
  /** The offset of the page on which the request is working, or has stopped. */
  static final String CURRENT = "current";

  private static final List<StepStatus> OF_INTEREST =
      List.of(StepStatus.IN_DOUBT, StepStatus.RUNNING, StepStatus.FAILED, StepStatus.PENDING);

  /** A step and, in a rollout, the request that does it. */
  @Schema(name = "ListedStep")
  public record Item(@JsonUnwrapped Step step, @Nullable UUID part) {}

  /** Which steps a caller asks for. */
  record Query(@Nullable StepStatus status, @Nullable String name, Window window, boolean current) {
    static Query of(
        @Nullable String status,
        @Nullable String name,
        @Nullable String offset,
        @Nullable String limit) {
      boolean current = CURRENT.equals(offset);
      return new Query(
          status == null || status.isEmpty()
              ? null
              : WireName.find(StepStatus.class, status)
                  .orElseThrow(
                      () ->
                          Problem.malformed(
                              "status must be one of " + WireName.choices(StepStatus.class) + ".")),
          name,
          Window.of(current ? null : offset, limit),
          current);
    }
  }

  static StepPage of(List<Step> steps, Map<Integer, UUID> parts, Query query) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    Stream.of(StepStatus.values()).forEach(status -> counts.put(status.wire(), 0));
    steps.forEach(step -> counts.merge(step.status().wire(), 1, Integer::sum));
    List<Step> passing =
        steps.stream()
            .filter(step -> query.status() == null || step.status() == query.status())
            .filter(step -> Window.matches(step.name(), query.name()))
            .toList();
    Window window = query.current() ? query.window().around(current(passing)) : query.window();
    return new StepPage(
        counts,
        steps.stream().filter(step -> step.skipReason() == SkipReason.NOT_REACHED).count(),
        passing.size(),
        window.offset(),
        window.of(passing).stream()
            .map(step -> new Item(step, parts.get(step.position())))
            .toList());
  }

  private static int current(List<Step> steps) {
    List<StepStatus> statuses = steps.stream().map(Step::status).toList();
    return OF_INTEREST.stream()
        .map(statuses::indexOf)
        .filter(index -> index >= 0)
        .findFirst()
        .orElse(0);
  }
}
