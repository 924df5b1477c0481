package dev.dbadesk.intake.deploy;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.intake.review.ReleaseReview;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The review of a release's scripts and, apart from them, of its rollback scripts. */
final class Reviews {
  private final ReleaseReview forward;
  private final ReleaseReview back;

  Reviews(Environment environment, String database) {
    this.forward = new ReleaseReview(environment, database);
    this.back = new ReleaseReview(environment, database);
  }

  ReleaseReader.Listener listener() {
    return (script, rollback, batch) -> (rollback ? back : forward).read(script, batch);
  }

  List<ReleaseReview.Outcome> outcomes(Predicate<String> counts) {
    return List.of(forward.outcome(counts), back.outcome(counts));
  }

  /** Those of these scripts that would be blocked, or need approval, if they counted. */
  List<String> weighty(List<String> scripts) {
    ReleaseReview.Outcome outcome = forward.outcome(Set.copyOf(scripts)::contains);
    if (outcome.approvals() == 0
        && outcome.findings().stream().noneMatch(finding -> finding.severity().equals("block"))) {
      return List.of();
    }
    int half = scripts.size() / 2;
    return half == 0
        ? scripts
        : Stream.concat(
                weighty(scripts.subList(0, half)).stream(),
                weighty(scripts.subList(half, scripts.size())).stream())
            .toList();
  }
}
