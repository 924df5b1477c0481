package dev.dbadesk.restoreplan;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Puts databases in the order to verify them, for a run that may have time for only the first few.
 */
public final class Sampler {
  /**
   * A database that could be verified.
   *
   * @param lastAttempt passed or not, so that one that always fails does not take every turn
   * @param priority how much more often than others it is due, from 1
   */
  public record Candidate(String name, @Nullable Instant lastAttempt, int priority) {
    public Candidate {
      if (priority < 1) {
        throw new IllegalArgumentException("The priority of " + name + " must be 1 or more.");
      }
    }
  }

  private record Ranked(Candidate candidate, double score) {}

  private Sampler() {}

  /**
   * A draw without replacement, each chance in proportion to priority. The same seed and
   * candidates, in any order, give the same result.
   */
  public static List<String> random(Collection<Candidate> candidates, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return highestFirst(
        candidates, candidate -> StrictMath.log(random.nextDouble()) / candidate.priority());
  }

  /**
   * Those never attempted, then by time waited times priority. Waiting raises any score without
   * bound, so none starves.
   */
  public static List<String> longestUnverified(Collection<Candidate> candidates, Instant now) {
    return highestFirst(
        candidates,
        candidate ->
            candidate.lastAttempt() == null
                ? Double.POSITIVE_INFINITY
                : (double) Duration.between(candidate.lastAttempt(), now).toMillis()
                    * candidate.priority());
  }

  private static List<String> highestFirst(
      Collection<Candidate> candidates, ToDoubleFunction<Candidate> score) {
    List<Ranked> ranked = new ArrayList<>();
    for (Candidate candidate :
        candidates.stream().sorted(Comparator.comparing(Candidate::name)).toList()) {
      ranked.add(new Ranked(candidate, score.applyAsDouble(candidate)));
    }
    ranked.sort(
        Comparator.comparingDouble(Ranked::score)
            .thenComparingInt(rank -> rank.candidate().priority())
            .reversed());
    return ranked.stream().map(rank -> rank.candidate().name()).toList();
  }
}
