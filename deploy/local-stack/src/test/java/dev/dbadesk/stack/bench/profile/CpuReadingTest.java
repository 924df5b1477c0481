package dev.dbadesk.stack.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class CpuReadingTest {
  @Test
  void aThreadIsNamedForItsPoolAndChargedForUserAndKernelTime() {
    assertThat(CpuReading.thread("7 (a (b) pool-12) S 1 1 1 0 -1 64 9 0 0 0 150 50 7 7 20 0"))
        .isEqualTo(new CpuReading.Used("a (b) pool", 2));
  }

  @Test
  void aNewProcessCountsInFullAndAnEndedOneTakesNothingAway() {
    CpuReading before = new CpuReading(Map.of(1L, used(10), 2L, used(50)));
    CpuReading after = new CpuReading(Map.of(1L, used(11), 3L, used(2)));

    assertThat(after.since(before)).isEqualTo(Map.of("server", 3.0));
  }

  private static CpuReading.Used used(double seconds) {
    return new CpuReading.Used("server", seconds);
  }
}
