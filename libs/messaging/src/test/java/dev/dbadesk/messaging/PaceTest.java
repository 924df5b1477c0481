package dev.dbadesk.messaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaceTest {
  private final Pace pace = new Pace(Duration.ofNanos(100), 3);
  private long now = System.nanoTime();

  private List<Long> pausesOfRoundsThatTake(long nanos, int rounds) {
    List<Long> pauses = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      now += nanos;
      long pause = pace.pauseAfter(now);
      pauses.add(pause);
      now += pause;
    }
    return pauses;
  }

  @Test
  void aBurstGoesAtOnceAndWhatFollowsIsSpaced() {
    assertThat(pausesOfRoundsThatTake(0, 5)).containsExactly(0L, 0L, 100L, 100L, 100L);
  }

  @Test
  void roundsThatAreFarEnoughApartNeverWait() {
    assertThat(pausesOfRoundsThatTake(100, 50)).containsOnly(0L);
  }

  @Test
  void aQuietSpellEarnsOneBurstAndNoMore() {
    pausesOfRoundsThatTake(0, 10);
    now += 1_000_000;
    assertThat(pausesOfRoundsThatTake(0, 4)).containsExactly(0L, 0L, 100L, 100L);
  }
}
