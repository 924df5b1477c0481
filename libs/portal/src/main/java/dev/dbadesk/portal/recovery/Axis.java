package dev.dbadesk.portal.recovery;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A period laid across a drawing. Places are percentages, so that the drawing fits any width. */
public record Axis(Instant start, Instant end, ZoneId zone) {
  private static final int MOST_TICKS = 7;
  private static final long DAY = 1_440;
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMM", Locale.ENGLISH);
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

  /** A round time on the viewer's clock. */
  public record Tick(String x, String label) {}

  public List<Tick> ticks() {
    long least = Duration.between(start, end).toMinutes() / MOST_TICKS + 1;
    long step =
        LongStream.of(1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720)
            .filter(minutes -> minutes >= least)
            .findFirst()
            .orElse((least + DAY - 1) / DAY * DAY);
    return Stream.iterate(
            start.atZone(zone).toLocalDateTime().truncatedTo(ChronoUnit.DAYS),
            time -> time.plusMinutes(step))
        .map(time -> time.atZone(zone))
        .takeWhile(time -> !time.toInstant().isAfter(end))
        .filter(time -> share(time.toInstant()) > 3 && share(time.toInstant()) < 97)
        .map(time -> new Tick(x(time.toInstant()), label(time)))
        .distinct()
        .toList();
  }

  boolean holds(Instant time) {
    return !time.isBefore(start) && !time.isAfter(end);
  }

  String x(Instant time) {
    return percent(share(time));
  }

  /** Never so thin that it cannot be seen. */
  String width(Instant from, Instant to) {
    return percent(Math.max(0.6, share(to) - share(from)));
  }

  private double share(Instant time) {
    double share =
        100.0 * Duration.between(start, time).toMillis() / Duration.between(start, end).toMillis();
    return Math.max(0, Math.min(100, share));
  }

  private static String label(ZonedDateTime time) {
    return (time.getHour() == 0 && time.getMinute() == 0 ? DATE : CLOCK).format(time);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", share);
  }
}
