package dev.dbadesk.sandbox;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** money, datetime and their small forms, which TDS encodes unlike the rest of their families. */
final class OldTypes {
  private static final LocalDate FIRST_DAY = LocalDate.of(1900, 1, 1);
  private static final long TICKS_A_DAY = 300L * 86_400;

  private OldTypes() {}

  static boolean covers(SqlType type) {
    return type.name().endsWith("money") || type.name().endsWith("datetime");
  }

  static Bytes describe(Bytes out, SqlType type) {
    return out.octets(type.family() == SqlType.Family.DECIMAL ? 0x6E : 0x6F, type.maxLength());
  }

  static Bytes encode(SqlType type, Object value) {
    boolean small = type.maxLength() == 4;
    if (value instanceof LocalDateTime time) {
      long days = ChronoUnit.DAYS.between(FIRST_DAY, time.toLocalDate());
      long ticks = Math.round(time.toLocalTime().toNanoOfDay() * 3 / 1e7);
      return small
          ? new Bytes().number(days, 2).number(ticks / (300 * 60), 2)
          : new Bytes().number(days + ticks / TICKS_A_DAY, 4).number(ticks % TICKS_A_DAY, 4);
    }
    long units = new BigDecimal(Conversions.text(value)).movePointRight(4).longValue();
    return new Bytes().number(units >> 32, small ? 0 : 4).number(units, 4);
  }

  static Object decode(ByteBuffer in, SqlType type, int length) {
    if (type.family() == SqlType.Family.DECIMAL) {
      long high = in.getInt();
      return BigDecimal.valueOf(length == 4 ? high : (high << 32) | WireValues.unsigned(in, 4), 4);
    }
    return length == 4
        ? FIRST_DAY
            .plusDays(WireValues.unsigned(in, 2))
            .atStartOfDay()
            .plusMinutes(WireValues.unsigned(in, 2))
        : FIRST_DAY
            .plusDays(in.getInt())
            .atStartOfDay()
            .plus(Duration.ofMillis(Math.round(in.getInt() / 0.3)));
  }
}
