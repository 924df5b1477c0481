package dev.dbadesk.intake.request;

import dev.dbadesk.intake.deploy.Finding;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A request's findings, in short. */
final class Findings {
  private static final int MOST = 10;

  private Findings() {}

  /** The first few, led by those that call for approval. */
  static List<String> digest(List<Finding> findings) {
    return Stream.concat(
            findings.stream()
                .sorted(Comparator.comparing(finding -> finding.severity().equals("warn")))
                .limit(MOST)
                .map(finding -> "Review, " + finding.rule() + ": " + finding.describe()),
            Stream.of("The request shows all " + findings.size() + " findings.")
                .filter(line -> findings.size() > MOST))
        .toList();
  }
}
