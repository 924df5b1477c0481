package dev.dbadesk.events;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an {@code apply-baseline} request is to do, as frozen at submission.
 *
 * @param baseline the SHA-256 of the baseline that it was made from
 * @param remaining drift that T-SQL cannot mend
 */
public record BaselinePlan(String baseline, List<Drift> steps, List<Drift> remaining) {

  public static BaselinePlan of(String baseline, List<Drift> drift) {
    return new BaselinePlan(
        baseline,
        drift.stream().filter(BaselinePlan::takesAStep).toList(),
        drift.stream().filter(each -> !takesAStep(each)).toList());
  }

  /** One that is blocked is a step too, which fails, so that nobody takes it for done. */
  private static boolean takesAStep(Drift drift) {
    return drift.fix() == Drift.Fix.APPLY_BASELINE || drift.fix() == Drift.Fix.BLOCKED;
  }

  public List<String> scripts() {
    return steps.stream().flatMap(step -> Stream.ofNullable(step.script())).toList();
  }

  /** Each script's step has the checksum that {@code checksums} gives for its name. */
  public List<Step> pending(Map<String, String> checksums) {
    return IntStream.range(0, steps.size())
        .mapToObj(
            at ->
                Step.pending(
                    at,
                    steps.get(at).subject(),
                    Optional.ofNullable(steps.get(at).script()).map(checksums::get).orElse(null)))
        .toList();
  }
}
