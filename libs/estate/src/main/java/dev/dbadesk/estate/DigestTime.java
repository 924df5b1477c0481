package dev.dbadesk.estate;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;

/** When the digest of findings goes out. */
public sealed interface DigestTime {
  Instant after(Instant last, ZoneId zone);

  /** Whether it is rare enough to repeat what is open when there is no news. */
  boolean reminds();

  /** At a time of day. */
  record Daily(LocalTime time) implements DigestTime {
    @Override
    public Instant after(Instant last, ZoneId zone) {
      LocalDate day = last.atZone(zone).toLocalDate();
      Instant sameDay = day.atTime(time).atZone(zone).toInstant();
      return sameDay.isAfter(last)
          ? sameDay
          : day.plusDays(1).atTime(time).atZone(zone).toInstant();
    }

    @Override
    public boolean reminds() {
      return true;
    }
  }

  /** At an interval. */
  record Every(Duration interval) implements DigestTime {
    @Override
    public Instant after(Instant last, ZoneId zone) {
      return last.plus(interval);
    }

    @Override
    public boolean reminds() {
      return interval.toDays() > 0;
    }
  }
}
