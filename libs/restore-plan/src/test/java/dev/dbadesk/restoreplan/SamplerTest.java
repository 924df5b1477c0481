package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.restoreplan.Sampler.Candidate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SamplerTest {
  private static final Instant NOW = Instant.parse("2026-03-01T00:00:00Z");

  @Test
  void aSeedGivesOneOrderOfAllTheNames() {
    List<Candidate> candidates =
        new ArrayList<>(
            IntStream.range(0, 20).mapToObj(n -> new Candidate("db" + n, null, 1)).toList());
    List<String> order = Sampler.random(candidates, 7);
    Collections.reverse(candidates);
    assertThat(order)
        .hasSize(20)
        .doesNotHaveDuplicates()
        .isEqualTo(Sampler.random(candidates, 7))
        .isNotEqualTo(Sampler.random(candidates, 8));
  }

  @Test
  void theChanceOfBeingDrawnFollowsPriority() {
    List<Candidate> candidates =
        List.of(new Candidate("high", null, 3), new Candidate("low", null, 1));
    assertThat(
            IntStream.range(0, 4000)
                .filter(seed -> Sampler.random(candidates, seed).get(0).equals("high"))
                .count())
        .isBetween(2880L, 3120L);
  }

  @Test
  void theNeverAttemptedComeFirstThenTheLongestWeightedWait() {
    assertThat(
            Sampler.longestUnverified(
                List.of(
                    new Candidate("old", NOW.minusSeconds(50), 1),
                    new Candidate("urgent", NOW.minusSeconds(20), 3),
                    new Candidate("new", null, 1),
                    new Candidate("newUrgent", null, 2),
                    new Candidate("fresh", NOW, 9)),
                NOW))
        .containsExactly("newUrgent", "new", "urgent", "old", "fresh");
  }

  @Test
  void withOneTurnANightNoDatabaseStarves() {
    Map<String, Candidate> estate = new HashMap<>();
    IntStream.range(0, 10)
        .forEach(n -> estate.put("db" + n, new Candidate("db" + n, NOW, n < 3 ? 10 : 1)));
    List<String> turns = new ArrayList<>();
    for (int night = 1; night <= 300; night++) {
      Instant now = NOW.plus(Duration.ofDays(night));
      String name = Sampler.longestUnverified(estate.values(), now).get(0);
      estate.put(name, new Candidate(name, now, estate.get(name).priority()));
      turns.add(name);
    }
    for (int night = 0; night <= 250; night++) {
      assertThat(turns.subList(night, night + 50)).containsAll(estate.keySet());
    }
    assertThat(Collections.frequency(turns, "db0"))
        .isGreaterThan(5 * Collections.frequency(turns, "db9"));
  }
}
