package dev.dbadesk.portal.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One database's timeline, ready to draw.
 *
 * @param exposed the time after the latest restorable point
 * @param proof where the last verification that passed stands
 */
public record Chart(
    Axis axis,
    List<Point> points,
    List<Span> gaps,
    @Nullable Span exposed,
    @Nullable String proof) {
  private static final Duration SHORTEST = Duration.ofMinutes(5);
  private static final DateTimeFormatter WHEN =
      DateTimeFormatter.ofPattern("d MMM yyyy HH:mm:ss", Locale.ENGLISH);

  /** A backup, at its end. */
  public record Point(String x, String when, JsonNode backup) {}

  /** A stretch of time. */
  public record Span(String x, String width) {}

  /** Draws the {@code length} before {@code until} or, with none, every backup. */
  static Chart of(JsonNode timeline, @Nullable Duration length, Instant until, ZoneId zone) {
    List<Instant> ends =
        timeline
            .path("backups")
            .valueStream()
            .map(backup -> time(backup, "finishedAt", until))
            .toList();
    // A server's clock may be ahead of the desk's.
    Instant end = ends.isEmpty() ? until : Collections.max(List.of(until, Collections.max(ends)));
    Duration all =
        Collections.max(
            List.of(SHORTEST, Duration.between(ends.isEmpty() ? end : Collections.min(ends), end)));
    Axis axis =
        new Axis(end.minus(length == null ? all.plus(all.dividedBy(30)) : length), end, zone);
    JsonNode database = timeline.path("database");
    Instant restorable = time(database, "restorableTo", axis.start());
    Instant proved = time(database, "lastProofAt", Instant.MIN);
    return new Chart(
        axis,
        timeline
            .path("backups")
            .valueStream()
            .filter(backup -> axis.holds(time(backup, "finishedAt", end)))
            .map(backup -> point(axis, backup))
            .toList(),
        timeline
            .path("gaps")
            .valueStream()
            .filter(gap -> !time(gap, "to", end).isBefore(axis.start()))
            .map(gap -> span(axis, time(gap, "from", end), time(gap, "to", end)))
            .toList(),
        restorable.isBefore(end) ? span(axis, restorable, end) : null,
        axis.holds(proved) ? axis.x(proved) : null);
  }

  private static Point point(Axis axis, JsonNode backup) {
    Instant at = time(backup, "finishedAt", axis.end());
    return new Point(axis.x(at), WHEN.format(at.atZone(axis.zone())), backup);
  }

  private static Span span(Axis axis, Instant from, Instant to) {
    return new Span(axis.x(from), axis.width(from, to));
  }

  private static Instant time(JsonNode node, String field, Instant absent) {
    return node.hasNonNull(field) ? Instant.parse(node.path(field).asText()) : absent;
  }
}
