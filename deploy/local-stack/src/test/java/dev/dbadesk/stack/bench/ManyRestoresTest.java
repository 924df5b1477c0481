package dev.dbadesk.stack.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ManyRestoresTest {
  @Test
  void theIdealScheduleKeepsEverySlotBusy() {
    var figures = ManyRestores.Figures.of(seconds(1, 2, 2, 3), 2, Duration.ofSeconds(5));

    assertThat(figures).isEqualTo(new ManyRestores.Figures(4, 2, 8, 4, 5, 1.25));
  }

  @Test
  void theIdealScheduleIsNoShorterThanTheLongestRestore() {
    assertThat(ManyRestores.Figures.of(seconds(1, 1, 10), 2, Duration.ofSeconds(11)).idealSeconds())
        .isEqualTo(10);
  }

  private static List<Duration> seconds(long... each) {
    return Arrays.stream(each).mapToObj(Duration::ofSeconds).toList();
  }
}
