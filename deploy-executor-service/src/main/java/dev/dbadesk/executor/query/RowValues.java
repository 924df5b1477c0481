package dev.dbadesk.executor.query;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads rows exactly, as String, BigDecimal, Double, Boolean, LocalDate, LocalTime or
 * LocalDateTime, and never holds more of one than {@link #MAX_ROW_CHARS}.
 */
final class RowValues {
  static final int MAX_ROW_CHARS = 4_000_000;

  private final int[] types;
  private final char[] buffer = new char[8192];
  private int room;

  RowValues(ResultSetMetaData columns) throws SQLException {
    types = new int[columns.getColumnCount()];
    for (int at = 0; at < types.length; at++) {
      types[at] = columns.getColumnType(at + 1);
    }
  }

  /** The current row, unless it is too long. */
  Optional<List<@Nullable Object>> read(ResultSet row) throws SQLException, IOException {
    room = MAX_ROW_CHARS;
    List<@Nullable Object> values = new ArrayList<>(types.length);
    for (int at = 0; at < types.length && room >= 0; at++) {
      Object value = value(row, at + 1);
      values.add(row.wasNull() ? null : value);
    }
    return room < 0 ? Optional.empty() : Optional.of(values);
  }

  private @Nullable Object value(ResultSet row, int column) throws SQLException, IOException {
    return switch (types[column - 1]) {
      case Types.BIT -> row.getBoolean(column);
      case Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.DECIMAL,
          Types.NUMERIC ->
          row.getBigDecimal(column);
      case Types.DOUBLE, Types.FLOAT -> row.getDouble(column);
      // By way of text, or 0.1 would become 0.10000000149.
      case Types.REAL -> Double.valueOf(Float.toString(row.getFloat(column)));
      case Types.DATE -> row.getObject(column, LocalDate.class);
      case Types.TIME -> row.getObject(column, LocalTime.class);
      case Types.TIMESTAMP -> row.getObject(column, LocalDateTime.class);
      case microsoft.sql.Types.DATETIMEOFFSET ->
          withOffset(row.getObject(column, OffsetDateTime.class));
      case Types.BINARY,
          Types.VARBINARY,
          Types.LONGVARBINARY,
          microsoft.sql.Types.GEOMETRY,
          microsoft.sql.Types.GEOGRAPHY ->
          hex(row.getBinaryStream(column));
      case Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.VARCHAR, Types.NVARCHAR, Types.SQLXML ->
          bounded(row.getCharacterStream(column));
      default -> row.getString(column);
    };
  }

  private static @Nullable String withOffset(@Nullable OffsetDateTime time) {
    return time == null
        ? null
        : text(time.toLocalDateTime())
            + " "
            + DateTimeFormatter.ofPattern("xxx", Locale.ROOT).format(time);
  }

  private @Nullable String hex(@Nullable InputStream stream) throws IOException {
    if (stream == null) {
      return null;
    }
    byte[] bytes = stream.readNBytes(room / 2 + 1);
    room -= 2 * bytes.length;
    return "0x" + HexFormat.of().withUpperCase().formatHex(bytes);
  }

  private @Nullable String bounded(@Nullable Reader reader) throws IOException {
    if (reader == null) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    for (int count = reader.read(buffer); count >= 0 && room >= 0; count = reader.read(buffer)) {
      text.append(buffer, 0, count);
      room -= count;
    }
    return text.toString();
  }

  /** A value as SQL Server would take it back. */
  static String text(Object value) {
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof Boolean bit) {
      return bit ? "1" : "0";
    }
    if (value instanceof LocalDateTime moment) {
      return moment.toLocalDate() + " " + text(moment.toLocalTime());
    }
    return value instanceof LocalTime time
        ? DateTimeFormatter.ISO_LOCAL_TIME.format(time)
        : value.toString();
  }
}
