package dev.dbadesk.intake.review;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.intake.deploy.Finding;
import dev.dbadesk.tsql.Batch;
import java.util.List;
import java.util.function.Predicate;

/** Reviews one release under an environment's policy. */
public final class ReleaseReview {
  public ReleaseReview(Environment environment, String database) {}

  /** Takes each batch, in running order. */
  public void read(String script, Batch batch) {}

  public Outcome outcome(Predicate<String> scriptCounts) {
    return new Outcome(List.of(), 0);
  }

  /** What review found, and how many approvers that calls for. */
  public record Outcome(List<Finding> findings, int approvals) {
    public void requireNoBlock() {}
  }
}
