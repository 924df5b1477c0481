package dev.dbadesk.notifier.notice;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Channel;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.notifier.notice.Notice.Fact;
import dev.dbadesk.notifier.notice.Notice.Section;
import dev.dbadesk.notifier.notice.Notice.Tone;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Tells how a request of any kind ended, or why it waits for a person. */
public final class RequestNotice {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

  private RequestNotice() {}

  public static boolean isDue(StatusChanged change) {
    return change.status().ended() || change.status() == RequestStatus.NEEDS_ATTENTION;
  }

  public static Notice of(StatusChanged change, Instant at, ZoneId zone, String baseUrl) {
    RequestSummary request = change.request();
    String link = baseUrl.replaceFirst("/+$", "") + "/api/v1/requests/" + change.requestId();
    Step stoppedAt = change.stoppedAt();
    List<Section> sections = new ArrayList<>();
    if (stoppedAt != null) {
      sections.add(stop(stoppedAt));
    }
    sections.add(facts(change, at, TIME.withZone(zone)));
    return new Notice(
        tone(change.status()),
        "%s: %s %s on %s"
            .formatted(word(change.status()), request.kind(), request.tag(), request.target()),
        request.requestor(),
        change.message(),
        stoppedAt != null && stoppedAt.partlyApplied() ? warning(stoppedAt, request) : null,
        sections,
        Advice.after(change, link),
        link,
        change.artifacts().stream()
            .filter(file -> file.name().equals(Artifact.LOG))
            .findFirst()
            .orElse(null));
  }

  private static String word(RequestStatus status) {
    String words = status.wire().replace('-', ' ');
    return Character.toUpperCase(words.charAt(0)) + words.substring(1);
  }

  private static Tone tone(RequestStatus status) {
    return switch (status) {
      case SUCCEEDED -> Tone.GOOD;
      case FAILED, REJECTED -> Tone.BAD;
      default -> Tone.WAITING;
    };
  }

  private static String warning(Step step, RequestSummary request) {
    return "%s may be partly applied. Check what it changed on %s before it runs again."
        .formatted(step.name(), request.target());
  }

  private static Section stop(Step step) {
    StepError error = step.error();
    return Section.of(
        "Where it stopped",
        Fact.of("Step", step.name() + " (" + step.status().wire() + ")"),
        Fact.of("Error", error == null ? null : error.describe()),
        Fact.of("Effect", step.message()));
  }

  private static Section facts(StatusChanged change, Instant at, DateTimeFormatter time) {
    RequestSummary request = change.request();
    return Section.of(
        "Request",
        Fact.of("Kind", request.kind()),
        Fact.of("Tag", request.tag()),
        Fact.of("Target", request.target() + " (" + request.environment() + ")"),
        Fact.of("Database", request.database()),
        Fact.of("Steps", counts(change.steps())),
        Fact.of("Requestor", request.requestor()),
        Fact.of(
            "Submitted by",
            request.channel() == Channel.DROP_FILE ? "a drop file" : request.submittedBy()),
        Fact.of("Submitted", time.format(request.submittedAt())),
        Fact.of(change.status().ended() ? "Ended" : "Stopped", time.format(at)),
        Fact.of("Checksum", request.checksum()),
        Fact.of("Id", change.requestId()),
        Fact.of("Resumes", request.resumes()));
  }

  private static String counts(Map<StepStatus, Integer> steps) {
    return new TreeMap<>(steps)
        .entrySet().stream()
            .filter(count -> count.getValue() > 0)
            .map(count -> count.getValue() + " " + count.getKey().wire())
            .collect(Collectors.joining(", "));
  }
}
