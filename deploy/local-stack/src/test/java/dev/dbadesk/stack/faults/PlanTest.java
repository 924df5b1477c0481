package dev.dbadesk.stack.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanTest {
  private static Plan plan(long seed) {
    return Plan.of(
        new FaultOptions(seed, 20, 10, EnumSet.allOf(FaultKind.class), Duration.ZERO),
        List.of("a", "b"),
        List.of("r"));
  }

  @Test
  void theSeedDecidesThePlan() {
    assertThat(plan(1)).isEqualTo(plan(1)).isNotEqualTo(plan(2));
  }

  @Test
  void evenAShortRunHasEveryKindOfRequestAndFault() {
    assertThat(plan(1).errands())
        .hasSize(20)
        .extracting(Errand::kind)
        .contains(Errand.Kind.values());
    assertThat(plan(1).faults())
        .extracting(Fault::kind)
        .containsExactlyInAnyOrder(FaultKind.values());
  }
}
