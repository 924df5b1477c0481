package dev.dbadesk.inventory.jobs;

import java.time.LocalDate;
import java.time.LocalDateTime;

/** Agent keeps dates and times as the decimal digits of integers. */
final class AgentTime {
  private AgentTime() {}

  /** From YYYYMMDD and HHMMSS, which has no leading zeros. */
  static LocalDateTime start(int date, int time) {
    return LocalDate.of(date / 10_000, date / 100 % 100, date % 100)
        .atStartOfDay()
        .plusSeconds(seconds(time));
  }

  /** The hours may pass 99. A run during which the clock was set back can be negative. */
  static long seconds(int hhmmss) {
    return Math.max(0, hhmmss / 10_000 * 3_600L + hhmmss / 100 % 100 * 60L + hhmmss % 100);
  }
}
