package dev.dbadesk.service;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Values as a report or a mail shows them to people. An absent value is empty text. */
public final class Wording {
  private static final List<String> UNITS = List.of("KB", "MB", "GB", "TB", "PB");
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);
  private static final DateTimeFormatter OFFSET = DateTimeFormatter.ofPattern("xxx", Locale.ROOT);

  private Wording() {}

  /** {@code no-usable-backup} as {@code No usable backup}. */
  public static String label(@Nullable String wireName) {
    return wireName == null || wireName.isEmpty()
        ? ""
        : Character.toUpperCase(wireName.charAt(0)) + wireName.substring(1).replace('-', ' ');
  }

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** As in {@code 1 table} and {@code 1,200 tables}. */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** In powers of 1,024, as SQL Server counts. */
  public static String size(@Nullable Long bytes) {
    if (bytes == null) {
      return "";
    }
    if (bytes < 1024) {
      return count(bytes, "byte");
    }
    int power = Math.min(UNITS.size(), (63 - Long.numberOfLeadingZeros(bytes)) / 10);
    return String.format(
        Locale.ROOT, "%.1f %s", bytes / Math.pow(1024, power), UNITS.get(power - 1));
  }

  public static String duration(@Nullable Long millis) {
    if (millis == null) {
      return "";
    }
    if (millis < 1_000) {
      return millis + " ms";
    }
    if (millis < 60_000) {
      return millis / 1_000 + "." + millis % 1_000 / 100 + " s";
    }
    Duration time = Duration.ofMillis(millis);
    return time.toHours() == 0
        ? time.toMinutes() + " min " + time.toSecondsPart() + " s"
        : time.toHours() + " h " + time.toMinutesPart() + " min";
  }

  /** A reading of some server's clock, whose zone is not known. */
  public static String time(@Nullable LocalDateTime time) {
    return time == null ? "" : CLOCK.format(time);
  }

  public static String time(@Nullable Instant time, ZoneId zone) {
    return time == null
        ? ""
        : CLOCK.format(time.atZone(zone)) + " " + OFFSET.format(time.atZone(zone));
  }

  /** The text, or its first characters and an ellipsis. */
  public static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most)) + "...";
  }
}
