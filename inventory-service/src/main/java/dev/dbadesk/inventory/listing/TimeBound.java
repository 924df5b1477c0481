package dev.dbadesk.inventory.listing;

import dev.dbadesk.service.Problem;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One end of a period: an ISO 8601 date or time, in the estate's zone unless it has an offset. */
public final class TimeBound {
  private static final Pattern SHAPE = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[Tt ](.+))?");

  private TimeBound() {}

  public static Instant start(String name, String text, ZoneId zone) {
    return read(name, text, zone, 0);
  }

  /** The first instant outside the period, so that a day is taken whole. */
  public static Instant end(String name, String text, ZoneId zone) {
    return read(name, text, zone, 1);
  }

  private static Instant read(String name, String text, ZoneId zone, int daysAfter) {
    Matcher parts = SHAPE.matcher(text);
    if (!parts.matches()) {
      throw unreadable(name, text);
    }
    try {
      if (parts.group(2) == null) {
        return LocalDate.parse(text).plusDays(daysAfter).atStartOfDay(zone).toInstant();
      }
      // An offset's plus sign, typed as it is into a URL, arrives as a space.
      String iso = parts.group(1) + "T" + parts.group(2).replace(' ', '+');
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
      return time instanceof LocalDateTime local
          ? local.atZone(zone).toInstant()
          : Instant.from(time);
    } catch (DateTimeException e) {
      throw unreadable(name, text);
    }
  }

  private static Problem unreadable(String name, String text) {
    return Problem.malformed(
        "The filter "
            + name
            + " is '"
            + text
            + "', which is not a date or time. Write it as 2026-12-20 or 2026-12-20T14:30:00Z.");
  }
}
