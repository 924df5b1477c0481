package dev.dbadesk.sandbox;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The type of a parameter or of a bulk load's column, as the client describes it.
 *
 * @param width the bytes of each value, or 0 if each says its own length, or -1 if it comes in
 *     chunks
 */
record WireType(int code, SqlType type, int width) {
  private static final Map<Integer, String> FIXED =
      Map.of(
          0x30,
          "tinyint",
          0x32,
          "bit",
          0x34,
          "smallint",
          0x38,
          "int",
          0x7F,
          "bigint",
          0x3B,
          "real",
          0x3E,
          "float",
          0x3A,
          "smalldatetime",
          0x3D,
          "datetime");
  private static final Map<Integer, String> VARYING =
      Map.of(
          0xE7, "ntext", 0xEF, "ntext", 0xA7, "text", 0xAF, "text", 0xA5, "image", 0xAD, "image");

  static WireType read(ByteBuffer in) {
    int code = (int) WireValues.unsigned(in, 1);
    if (FIXED.containsKey(code)) {
      SqlType type = SqlType.named(FIXED.get(code));
      return new WireType(code, type, type.maxLength());
    }
    if (VARYING.containsKey(code)) {
      SqlType type = SqlType.named(VARYING.get(code));
      boolean chunked = in.getShort() == -1;
      WireValues.take(in, type.family() == SqlType.Family.TEXT ? WireValues.collation().length : 0);
      return new WireType(code, type, chunked ? -1 : 0);
    }
    int size = code == 0x28 ? 0 : (int) WireValues.unsigned(in, 1);
    return new WireType(
        code,
        switch (code) {
          case 0x68 -> SqlType.named("bit");
          case 0x26 -> SqlType.named(size == 8 ? "bigint" : "int");
          case 0x6A, 0x6C -> SqlType.named("decimal", List.of((int) in.get(), (int) in.get()), 0);
          case 0x6D -> SqlType.named("float");
          case 0x6E -> SqlType.named("money");
          case 0x6F -> SqlType.named("datetime");
          case 0x24 -> SqlType.named("uniqueidentifier");
          case 0x28 -> SqlType.named("date");
          case 0x29 -> SqlType.named("time", List.of(size), 0);
          case 0x2A -> SqlType.named("datetime2", List.of(size), 0);
          case 0x2B -> SqlType.named("datetimeoffset", List.of(size), 0);
          default -> throw SqlError.unsupported("A value of TDS type " + code);
        },
        0);
  }

  @Nullable Object value(ByteBuffer in) {
    if (!VARYING.containsKey(code)) {
      int length = width > 0 ? width : (int) WireValues.unsigned(in, 1);
      return length == 0
          ? null
          : OldTypes.covers(type)
              ? OldTypes.decode(in, type, length)
              : WireValues.decode(in, type, length);
    }
    long length = width < 0 ? in.getLong() : in.getShort();
    if (length == -1) {
      return null;
    }
    Bytes content = new Bytes();
    if (width < 0) {
      for (int chunk = in.getInt(); chunk != 0; chunk = in.getInt()) {
        content.raw(WireValues.take(in, chunk));
      }
    } else {
      content.raw(WireValues.take(in, (int) length));
    }
    return type.family() == SqlType.Family.BINARY
        ? content.toByteArray()
        : content.toString(
            type.name().equals("ntext")
                ? StandardCharsets.UTF_16LE
                : Charset.forName("windows-1252"));
  }
}
