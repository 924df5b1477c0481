package dev.dbadesk.sandbox;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** CAST and CONVERT by SQL Server's rules, which differ from H2's. */
final class Conversions {
  private static final Map<Integer, String> STYLES =
      Map.of(
          23, "yyyy-MM-dd",
          101, "MM/dd/yyyy",
          103, "dd/MM/yyyy",
          108, "HH:mm:ss",
          112, "yyyyMMdd",
          120, "yyyy-MM-dd HH:mm:ss",
          121, "yyyy-MM-dd HH:mm:ss.SSS",
          126, "yyyy-MM-dd'T'HH:mm:ss.SSS");
  private static final Pattern MOMENT =
      Pattern.compile(
          "(?:(\\d{4})[-/]?(\\d\\d?)[-/]?(\\d\\d?))?[ T]?(?:(\\d\\d?)(:\\d\\d[:.\\d]*))? ?(Z|[-+]\\d\\d:\\d\\d)?");

  private Conversions() {}

  static @Nullable Object convert(@Nullable Object value, SqlType type) {
    if (value == null) {
      return null;
    }
    return switch (type.family()) {
      case BIT ->
          text(value).equalsIgnoreCase("true")
              || (!text(value).equalsIgnoreCase("false") && number(value, type).signum() != 0);
      case INTEGER -> whole(value, type);
      case DECIMAL -> decimal(value, type);
      case FLOAT -> number(value, type).doubleValue();
      case TEXT ->
          fit(
              value instanceof byte[] b
                  ? new String(
                      b,
                      type.name().startsWith("n")
                          ? StandardCharsets.UTF_16LE
                          : StandardCharsets.ISO_8859_1)
                  : text(value),
              type);
      case BINARY -> binary(value, type);
      case GUID -> guid(value);
      case DATE -> moment(value).toLocalDate();
      case TIME -> moment(value).toLocalTime();
      case TIMESTAMP -> moment(value).toLocalDateTime();
      case OFFSET -> moment(value);
    };
  }

  static @Nullable Object convert(@Nullable Object value, SqlType type, int style) {
    String pattern = STYLES.get(style);
    if (value instanceof TemporalAccessor
        && type.family() == SqlType.Family.TEXT
        && pattern != null) {
      return convert(DateTimeFormatter.ofPattern(pattern, Locale.US).format(moment(value)), type);
    }
    if (value == null
        || (style == 0 && !(value instanceof TemporalAccessor))
        || (value instanceof String && Set.of(23, 112, 120, 121, 126).contains(style))) {
      return convert(value, type);
    }
    throw SqlError.unsupported("This conversion with style " + style);
  }

  /** The value as text; empty for NULL. */
  static String text(@Nullable Object value) {
    if (value instanceof Boolean bit) {
      return bit ? "1" : "0";
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof UUID) {
      return Text.upper(value.toString());
    }
    if (value instanceof LocalDateTime time) {
      return time.toLocalDate() + " " + text(time.toLocalTime());
    }
    if (value instanceof OffsetDateTime time) {
      return text(time.toLocalDateTime()) + " " + time.getOffset().getId().replace("Z", "+00:00");
    }
    if (value instanceof LocalTime time) {
      return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }
    return value == null ? "" : value.toString();
  }

  /** The value as an int; zero for NULL. */
  static int integer(@Nullable Object value) {
    return value == null ? 0 : (int) whole(value, SqlType.INT);
  }

  private static String fit(String text, SqlType type) {
    return type.size() >= 0 && text.length() > type.size() ? text.substring(0, type.size()) : text;
  }

  private static long whole(Object value, SqlType type) {
    if (value instanceof String text && !text.strip().matches("[-+]?\\d*")) {
      throw SqlError.of(245, text, type.name());
    }
    BigInteger whole = text(value).isBlank() ? BigInteger.ZERO : number(value, type).toBigInteger();
    boolean fits =
        type.size() == 1
            ? whole.signum() >= 0 && whole.bitLength() <= 8
            : whole.bitLength() < type.size() * 8;
    if (!fits) {
      throw SqlError.of(8115, type.name());
    }
    return whole.longValue();
  }

  private static BigDecimal decimal(Object value, SqlType type) {
    BigDecimal rounded = number(value, type).setScale(type.scale(), RoundingMode.HALF_UP);
    if (rounded.precision() > type.size()) {
      throw SqlError.of(8115, "numeric");
    }
    return rounded;
  }

  private static BigDecimal number(Object value, SqlType type) {
    if (value instanceof TemporalAccessor || value instanceof byte[]) {
      throw SqlError.unsupported("Converting a date or binary value to a number");
    }
    try {
      return new BigDecimal(text(value).strip());
    } catch (NumberFormatException e) {
      throw type.family() == SqlType.Family.BIT
          ? SqlError.of(245, value, "bit")
          : SqlError.of(8114, type.name());
    }
  }

  private static byte[] binary(Object value, SqlType type) {
    if (value instanceof byte[] bytes) {
      return type.size() >= 0 && bytes.length > type.size()
          ? Arrays.copyOf(bytes, type.size())
          : bytes;
    }
    throw SqlError.unsupported("Converting text or a number to binary");
  }

  private static UUID guid(Object value) {
    if (!text(value).matches("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")) {
      throw SqlError.of(8169);
    }
    return UUID.fromString(text(value));
  }

  private static OffsetDateTime moment(Object value) {
    Matcher m = MOMENT.matcher(text(value).strip());
    if (!m.matches()) {
      throw SqlError.of(241);
    }
    try {
      return OffsetDateTime.of(
          m.group(1) == null
              ? LocalDate.of(1900, 1, 1)
              : LocalDate.of(integer(m.group(1)), integer(m.group(2)), integer(m.group(3))),
          m.group(4) == null
              ? LocalTime.MIDNIGHT
              : LocalTime.parse("00" + m.group(5)).withHour(integer(m.group(4))),
          m.group(6) == null ? ZoneOffset.UTC : ZoneOffset.of(m.group(6)));
    } catch (DateTimeException e) {
      throw SqlError.of(241);
    }
  }
}
