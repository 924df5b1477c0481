package dev.dbadesk.sandbox;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Values and their types as TDS encodes them. */
final class WireValues {
  private static final long FIRST_DAY = LocalDate.of(1, 1, 1).toEpochDay();
  private static final int UNLIMITED = 0xFFFF;

  private WireValues() {}

  /** SQL_Latin1_General_CP1_CI_AS. */
  static byte[] collation() {
    return new byte[] {9, 4, (byte) 0xD0, 0, 0x34};
  }

  static Bytes describe(Bytes out, SqlType type) {
    if (OldTypes.covers(type)) {
      return OldTypes.describe(out, type);
    }
    return switch (type.family()) {
      case BIT -> out.octets(0x68, 1);
      case INTEGER -> out.octets(0x26, type.size());
      case DECIMAL -> out.octets(0x6A, 17, type.size(), type.scale());
      case FLOAT -> out.octets(0x6D, 8);
      case TEXT ->
          out.octets(0xE7)
              .number(type.size() < 0 ? UNLIMITED : type.size() * 2L, 2)
              .raw(collation());
      case BINARY -> out.octets(0xA5).number(type.size() < 0 ? UNLIMITED : type.size(), 2);
      case GUID -> out.octets(0x24, 16);
      case DATE -> out.octets(0x28);
      case TIME -> out.octets(0x29, type.scale());
      case TIMESTAMP -> out.octets(0x2A, type.scale());
      case OFFSET -> out.octets(0x2B, type.scale());
    };
  }

  static void write(Bytes out, SqlType type, @Nullable Object value) {
    boolean varying =
        type.family() == SqlType.Family.TEXT || type.family() == SqlType.Family.BINARY;
    if (value == null) {
      out.number(varying ? -1 : 0, !varying ? 1 : type.size() < 0 ? 8 : 2);
    } else if (varying && type.size() < 0) {
      Bytes content = encode(type, value);
      out.number(content.size(), 8).sized(content, 4).number(0, content.size() == 0 ? 0 : 4);
    } else {
      out.sized(encode(type, value), varying ? 2 : 1);
    }
  }

  private static Bytes encode(SqlType type, Object value) {
    if (OldTypes.covers(type)) {
      return OldTypes.encode(type, value);
    }
    Bytes out = new Bytes();
    return switch (type.family()) {
      case BIT -> out.octets(Conversions.integer(value));
      case INTEGER -> out.number(Long.parseLong(Conversions.text(value)), type.size());
      case DECIMAL -> {
        BigInteger digits =
            new BigDecimal(Conversions.text(value))
                .setScale(type.scale(), RoundingMode.HALF_UP)
                .unscaledValue();
        yield out.octets(digits.signum() < 0 ? 0 : 1)
            .number(digits.abs().longValue(), 8)
            .number(digits.abs().shiftRight(64).longValue(), 8);
      }
      case FLOAT -> out.number(Double.doubleToLongBits(((Number) value).doubleValue()), 8);
      case TEXT -> out.raw(Conversions.text(value).getBytes(StandardCharsets.UTF_16LE));
      case BINARY -> out.raw((byte[]) value);
      case GUID -> {
        long high = ((UUID) value).getMostSignificantBits();
        yield out.number(high >> 32, 4)
            .number(high >> 16, 2)
            .number(high, 2)
            .number(Long.reverseBytes(((UUID) value).getLeastSignificantBits()), 8);
      }
      case DATE -> out.number(((LocalDate) value).toEpochDay() - FIRST_DAY, 3);
      case TIME ->
          out.number(
              ((LocalTime) value).toNanoOfDay() / tick(type.scale()), timeWidth(type.scale()));
      case TIMESTAMP -> timestamp((LocalDateTime) value, type.scale());
      case OFFSET -> {
        OffsetDateTime time = (OffsetDateTime) value;
        yield timestamp(time.withOffsetSameInstant(ZoneOffset.UTC).toLocalDateTime(), type.scale())
            .number(time.getOffset().getTotalSeconds() / 60, 2);
      }
    };
  }

  private static Bytes timestamp(LocalDateTime time, int scale) {
    return new Bytes()
        .number(time.toLocalTime().toNanoOfDay() / tick(scale), timeWidth(scale))
        .number(time.toLocalDate().toEpochDay() - FIRST_DAY, 3);
  }

  /** Reads a parameter's type and value. */
  static Variable read(ByteBuffer in) {
    WireType type = WireType.read(in);
    return new Variable(type.type(), type.value(in));
  }

  static Object decode(ByteBuffer in, SqlType type, int length) {
    return switch (type.family()) {
      case BIT -> in.get() != 0;
      case INTEGER ->
          length == 2 ? in.getShort() : length == 4 ? in.getInt() : unsigned(in, length);
      case DECIMAL -> {
        int sign = in.get() == 0 ? -1 : 1;
        byte[] magnitude = new byte[length - 1];
        for (int i = magnitude.length - 1; i >= 0; i--) {
          magnitude[i] = in.get();
        }
        yield new BigDecimal(new BigInteger(sign, magnitude), type.scale());
      }
      case FLOAT -> length == 4 ? in.getFloat() : in.getDouble();
      case GUID ->
          new UUID(
              (unsigned(in, 4) << 32) | (unsigned(in, 2) << 16) | unsigned(in, 2),
              Long.reverseBytes(in.getLong()));
      case DATE -> readDate(in);
      case TIME -> readTime(in, type);
      case TIMESTAMP -> readTime(in, type).atDate(readDate(in));
      default ->
          readTime(in, type)
              .atDate(readDate(in))
              .atOffset(ZoneOffset.UTC)
              .withOffsetSameInstant(ZoneOffset.ofTotalSeconds(in.getShort() * 60));
    };
  }

  static String readText(ByteBuffer in, int characters) {
    return new String(take(in, characters * 2), StandardCharsets.UTF_16LE);
  }

  static long unsigned(ByteBuffer in, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value |= (in.get() & 0xFFL) << (8 * i);
    }
    return value;
  }

  static byte[] take(ByteBuffer in, int length) {
    byte[] bytes = new byte[length];
    in.get(bytes);
    return bytes;
  }

  private static LocalDate readDate(ByteBuffer in) {
    return LocalDate.ofEpochDay(unsigned(in, 3) + FIRST_DAY);
  }

  private static LocalTime readTime(ByteBuffer in, SqlType type) {
    return LocalTime.ofNanoOfDay(unsigned(in, timeWidth(type.scale())) * tick(type.scale()));
  }

  private static long tick(int scale) {
    return (long) Math.pow(10, 9 - scale);
  }

  private static int timeWidth(int scale) {
    return scale < 3 ? 3 : scale < 5 ? 4 : 5;
  }
}
