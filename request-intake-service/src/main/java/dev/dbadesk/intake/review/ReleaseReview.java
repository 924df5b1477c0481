package dev.dbadesk.intake.review;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.ReviewPolicy;
import dev.dbadesk.estate.ReviewPolicy.Level;
import dev.dbadesk.intake.deploy.Finding;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.review.Observation;
import dev.dbadesk.tsql.review.Review;
import dev.dbadesk.tsql.review.Rule;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reviews one release under an environment's policy. */
public final class ReleaseReview {
  private static final int MOST_LISTED = 1_000;
  private static final int MOST_IN_REFUSAL = 5;

  private final String environment;
  private final ReviewPolicy policy;
  private final Review review;
  private final boolean allOff;

  public ReleaseReview(Environment environment, String database) {
    this.environment = environment.name();
    this.policy = environment.change().review();
    this.review = new Review(database);
    this.allOff = Stream.of(Rule.values()).allMatch(rule -> policy.level(rule) == Level.OFF);
  }

  /** Takes each batch, in running order. */
  public void read(String script, Batch batch) {
    if (!allOff) {
      review.read(script, batch);
    }
  }

  /** The strictest findings come first, so that cutting the list short changes no decision. */
  public Outcome outcome(Predicate<String> scriptCounts) {
    return new Outcome(
        environment,
        review.observations(scriptCounts).stream()
            .filter(seen -> level(seen) != Level.OFF)
            .sorted(Comparator.comparing(this::level).reversed())
            .limit(MOST_LISTED)
            .map(
                seen ->
                    new Finding(
                        seen.rule().id(),
                        level(seen).id(),
                        seen.position().file(),
                        seen.position().line(),
                        seen.message()))
            .toList());
  }

  private Level level(Observation seen) {
    return policy.level(seen.rule());
  }

  /** What review found, and what that means for the request. */
  public record Outcome(String environment, List<Finding> findings) {
    /** The fewest approvers that the findings call for. */
    public int approvals() {
      return at(Level.APPROVAL).isEmpty() && at(Level.BLOCK).isEmpty() ? 0 : 1;
    }

    public void requireNoBlock() {
      List<Finding> blocks = at(Level.BLOCK);
      if (!blocks.isEmpty()) {
        throw Problem.forbidden(
            "Review blocks this release in "
                + environment
                + ". "
                + blocks.stream()
                    .limit(MOST_IN_REFUSAL)
                    .map(block -> block.describe() + " (" + block.rule() + ")")
                    .collect(Collectors.joining(" "))
                + (blocks.size() > MOST_IN_REFUSAL ? " A preview lists more." : ""));
      }
    }

    private List<Finding> at(Level level) {
      return findings.stream().filter(finding -> finding.severity().equals(level.id())).toList();
    }
  }
}
