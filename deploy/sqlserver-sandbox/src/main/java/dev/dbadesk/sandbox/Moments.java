package dev.dbadesk.sandbox;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Objects;

/** Times as the log keeps them: microseconds since 1970. */
final class Moments {
  private Moments() {}

  static long now() {
    return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }

  /** The time as a {@code datetime} can hold it. */
  static long nowInWholeMillis() {
    return now() / 1000 * 1000;
  }

  static ZonedDateTime zoned(long micros) {
    return Instant.EPOCH.plus(micros, ChronoUnit.MICROS).atZone(FunctionBridge.zone());
  }

  static LocalDateTime local(long micros) {
    return zoned(micros).toLocalDateTime().truncatedTo(ChronoUnit.MILLIS);
  }

  static long parse(String option, String text) {
    try {
      var time =
          (LocalDateTime)
              Objects.requireNonNull(Conversions.convert(text, SqlType.named("datetime2")));
      return ChronoUnit.MICROS.between(
          Instant.EPOCH, time.atZone(FunctionBridge.zone()).toInstant());
    } catch (SqlError | ArithmeticException e) {
      throw SqlError.of(3217, option);
    }
  }
}
