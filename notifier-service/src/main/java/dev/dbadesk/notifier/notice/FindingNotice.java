package dev.dbadesk.notifier.notice;

import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Severity;
import dev.dbadesk.notifier.notice.Notice.Fact;
import dev.dbadesk.notifier.notice.Notice.Section;
import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells the DBAs of findings. */
public final class FindingNotice {
  private static final int MAX_LINES = 250;
  private static final int MAX_LINE = 700;

  private FindingNotice() {}

  public static Notice urgent(List<FindingChanged> news, String page) {
    List<FindingChanged> latest = FindingWords.latest(news);
    return notice(
        FindingWords.headline(latest),
        open(latest),
        page,
        section("Open", open(latest)),
        section("Closed", closed(latest)));
  }

  public static Notice digest(List<FindingChanged> news, List<FindingChanged> open, String page) {
    List<FindingChanged> latest = FindingWords.latest(news);
    Set<UUID> told = latest.stream().map(FindingChanged::id).collect(Collectors.toSet());
    List<FindingChanged> standing =
        FindingWords.latest(open.stream().filter(finding -> !told.contains(finding.id())).toList());
    return notice(
        "Digest of findings: %d new or changed, %d still open, %d closed"
            .formatted(open(latest).size(), standing.size(), closed(latest).size()),
        open,
        page,
        section("New or changed", open(latest)),
        section("Still open", standing),
        section("Closed", closed(latest)));
  }

  private static List<FindingChanged> open(List<FindingChanged> findings) {
    return findings.stream().filter(finding -> !FindingWords.isClosed(finding)).toList();
  }

  private static List<FindingChanged> closed(List<FindingChanged> findings) {
    return findings.stream().filter(FindingWords::isClosed).toList();
  }

  private static Section section(String title, List<FindingChanged> findings) {
    List<Fact> facts = new ArrayList<>();
    findings.stream()
        .limit(MAX_LINES)
        .forEach(
            finding ->
                facts.add(
                    new Fact(FindingWords.state(finding), FindingWords.line(finding, MAX_LINE))));
    if (findings.size() > MAX_LINES) {
      facts.add(new Fact("Not shown", Wording.count(findings.size() - MAX_LINES, "finding")));
    }
    return new Section(title, facts);
  }

  private static Notice notice(
      String headline, List<FindingChanged> open, String page, Section... sections) {
    Notice.Tone tone =
        open.stream().anyMatch(finding -> finding.severity() == Severity.URGENT)
            ? Notice.Tone.BAD
            : Notice.Tone.WAITING;
    return new Notice(
        open.isEmpty() ? Notice.Tone.GOOD : tone,
        headline,
        null,
        null,
        null,
        null,
        Stream.of(sections).filter(section -> !section.facts().isEmpty()).toList(),
        open.isEmpty()
            ? List.of()
            : List.of(
                "A finding closes by itself once its cause is mended. Acknowledge it to keep it out of mail until then."),
        null,
        null,
        null,
        page);
  }
}
