package dev.dbadesk.notifier.notice;

import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.FindingChanged.News;
import dev.dbadesk.service.Wording;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Findings as a mail or a chat shows them. */
public final class FindingWords {
  private static final int MAX_SUBJECT = 130;

  private FindingWords() {}

  /** The last news of each finding: open before closed, and gravest first. */
  public static List<FindingChanged> latest(List<FindingChanged> news) {
    Map<UUID, FindingChanged> last = new HashMap<>();
    news.forEach(finding -> last.put(finding.id(), finding));
    return last.values().stream()
        .sorted(
            Comparator.comparing(FindingWords::isClosed)
                .thenComparing(FindingChanged::severity, Comparator.reverseOrder())
                .thenComparing(FindingChanged::instance)
                .thenComparing(FindingChanged::check)
                .thenComparing(FindingChanged::subject))
        .toList();
  }

  static boolean isClosed(FindingChanged finding) {
    return finding.news() == News.CLOSED;
  }

  /**
   * As in {@code Urgent: unreachable on 200 instances; 3 closed}. Takes what {@link #latest} gives.
   */
  public static String headline(List<FindingChanged> findings) {
    List<FindingChanged> open = findings.stream().filter(finding -> !isClosed(finding)).toList();
    List<FindingChanged> named = open.isEmpty() ? findings : open;
    FindingChanged first = named.get(0);
    long instances = named.stream().map(FindingChanged::instance).distinct().count();
    return "%s: %s on %s%s"
        .formatted(
            state(first),
            named.stream().allMatch(finding -> finding.check().equals(first.check()))
                ? first.check()
                : Wording.count(named.size(), "finding"),
            instances == 1 ? first.instance() : Wording.count(instances, "instance"),
            named.size() == findings.size()
                ? ""
                : "; " + (findings.size() - named.size()) + " closed");
  }

  public static String state(FindingChanged finding) {
    return isClosed(finding) ? "Closed" : Wording.label(finding.severity().wire());
  }

  /** On one line, so that a server's text cannot pass for another finding. */
  public static String line(FindingChanged finding, int most) {
    String subject =
        finding.subject().isEmpty() ? "" : ", " + Wording.shortened(finding.subject(), MAX_SUBJECT);
    return Wording.shortened(
        "%s on %s%s: %s"
            .formatted(finding.check(), finding.instance(), subject, finding.message())
            .replaceAll("[\\p{Cc}\\p{Cf}\\p{Z}]+", " "),
        most);
  }
}
