package dev.dbadesk.executor.query;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A value as Excel can hold it. One that Excel's own types would alter becomes text.
 *
 * @param value a String, Number or Boolean
 */
record ExcelCell(Object value, @Nullable String format) {
  private static final int MAX_DIGITS = 15;
  private static final int MAX_DECIMALS_SHOWN = 30;
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);

  /** Excel has no days before 1900, and counts a 29 February in that year. */
  private static final LocalDate FIRST_SAFE_DAY = LocalDate.of(1900, 3, 1);

  private static final double NANOS_A_DAY = 86_400e9;

  static ExcelCell of(Object value) {
    if (value instanceof BigDecimal number && fits(number)) {
      return new ExcelCell(number, numberFormat(number));
    }
    if (value instanceof LocalDate day && !day.isBefore(FIRST_SAFE_DAY)) {
      return new ExcelCell(serial(day), "yyyy-mm-dd");
    }
    if (value instanceof LocalTime time && fits(time)) {
      return new ExcelCell(fraction(time), clock(time));
    }
    if (value instanceof LocalDateTime moment
        && !moment.toLocalDate().isBefore(FIRST_SAFE_DAY)
        && fits(moment.toLocalTime())) {
      return new ExcelCell(
          serial(moment.toLocalDate()) + fraction(moment.toLocalTime()),
          "yyyy-mm-dd " + clock(moment.toLocalTime()));
    }
    return new ExcelCell(
        value instanceof Double || value instanceof Boolean ? value : RowValues.text(value), null);
  }

  private static boolean fits(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    return bare.precision() - Math.min(0, bare.scale()) <= MAX_DIGITS
        && bare.scale() <= MAX_DECIMALS_SHOWN;
  }

  private static boolean fits(LocalTime time) {
    return time.equals(time.truncatedTo(ChronoUnit.MILLIS));
  }

  /** The general format shows only 11 digits. */
  private static @Nullable String numberFormat(BigDecimal number) {
    if (number.scale() > 0) {
      return "0." + "0".repeat(Math.min(number.scale(), MAX_DECIMALS_SHOWN));
    }
    return number.precision() > 10 ? "0" : null;
  }

  private static long serial(LocalDate day) {
    return ChronoUnit.DAYS.between(DAY_ZERO, day);
  }

  private static double fraction(LocalTime time) {
    return time.toNanoOfDay() / NANOS_A_DAY;
  }

  private static String clock(LocalTime time) {
    return time.get(java.time.temporal.ChronoField.MILLI_OF_SECOND) == 0
        ? "hh:mm:ss"
        : "hh:mm:ss.000";
  }
}
