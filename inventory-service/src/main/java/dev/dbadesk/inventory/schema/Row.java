package dev.dbadesk.inventory.schema;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of a catalog view. NULL reads as empty text, 0 or false. */
record Row(Map<String, Object> values) {
  static final Row NONE = new Row(Map.of());

  static Row read(ResultSet row) throws SQLException {
    Map<String, Object> values = new HashMap<>();
    java.sql.ResultSetMetaData columns = row.getMetaData();
    for (int at = 1; at <= columns.getColumnCount(); at++) {
      Object value =
          columns.getColumnType(at) == java.sql.Types.TIMESTAMP
              ? row.getObject(at, LocalDateTime.class)
              : row.getObject(at);
      if (value != null) {
        values.put(columns.getColumnLabel(at), value);
      }
    }
    return new Row(values);
  }

  boolean exists() {
    return !values.isEmpty();
  }

  boolean has(String column) {
    return values.containsKey(column);
  }

  String text(String column) {
    return values.getOrDefault(column, "").toString();
  }

  int number(String column) {
    return values.get(column) instanceof Number number ? number.intValue() : 0;
  }

  boolean is(String column) {
    return values.get(column) instanceof Boolean flag ? flag : number(column) != 0;
  }

  /** The clause, if the column is true. */
  String when(String column, String clause) {
    return is(column) ? clause : "";
  }

  @Nullable LocalDateTime modified() {
    return values.get("modify_date") instanceof LocalDateTime time ? time : null;
  }
}
