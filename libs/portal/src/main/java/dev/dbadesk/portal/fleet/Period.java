package dev.dbadesk.portal.fleet;

import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Visit;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/** The {@code from} and {@code to} fields, which hold times on the viewer's clock. */
final class Period {
  private Period() {}

  static Link within(Visit visit, Link list) {
    return list.with("from", instant(visit.query("from"), visit.zone()))
        .with("to", instant(visit.query("to"), visit.zone()));
  }

  /** Anything but a clock time is the API's to judge. */
  static String instant(String typed, ZoneId zone) {
    try {
      return LocalDateTime.parse(typed).atZone(zone).toInstant().toString();
    } catch (DateTimeParseException e) {
      return typed;
    }
  }

  static String clock(Instant at, ZoneId zone) {
    return LocalDateTime.ofInstant(at, zone).truncatedTo(ChronoUnit.MINUTES).toString();
  }
}
