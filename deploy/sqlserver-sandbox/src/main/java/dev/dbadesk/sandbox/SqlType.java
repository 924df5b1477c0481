package dev.dbadesk.sandbox;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A T-SQL data type. {@code size} is a length or a precision, and -1 stands for MAX. */
record SqlType(String name, Family family, int size, int scale) {
  static final SqlType INT = named("int");
  static final SqlType TEXT = named("ntext");

  enum Family {
    BIT,
    INTEGER,
    DECIMAL,
    FLOAT,
    TEXT,
    BINARY,
    GUID,
    DATE,
    TIME,
    TIMESTAMP,
    OFFSET
  }

  static SqlType named(String name) {
    return named(name, List.of(), 1);
  }

  static SqlType named(String name, List<Integer> sizes, int defaultLength) {
    String type = Text.lower(name);
    int length = sizes.isEmpty() ? defaultLength : sizes.get(0);
    int digits = sizes.isEmpty() ? 7 : length;
    return switch (type) {
      case "bit" -> new SqlType(type, Family.BIT, 1, 0);
      case "tinyint" -> new SqlType(type, Family.INTEGER, 1, 0);
      case "smallint" -> new SqlType(type, Family.INTEGER, 2, 0);
      case "int", "integer" -> new SqlType("int", Family.INTEGER, 4, 0);
      case "bigint" -> new SqlType(type, Family.INTEGER, 8, 0);
      case "decimal", "dec", "numeric" ->
          new SqlType(
              type,
              Family.DECIMAL,
              sizes.isEmpty() ? 18 : length,
              sizes.size() > 1 ? sizes.get(1) : 0);
      case "money" -> new SqlType(type, Family.DECIMAL, 19, 4);
      case "smallmoney" -> new SqlType(type, Family.DECIMAL, 10, 4);
      case "float", "real" -> new SqlType(type, Family.FLOAT, 8, 0);
      case "char", "nchar", "varchar", "nvarchar" -> new SqlType(type, Family.TEXT, length, 0);
      case "text", "ntext" -> new SqlType(type, Family.TEXT, -1, 0);
      case "sysname" -> new SqlType("nvarchar", Family.TEXT, 128, 0);
      case "binary", "varbinary" -> new SqlType(type, Family.BINARY, length, 0);
      case "image" -> new SqlType(type, Family.BINARY, -1, 0);
      case "uniqueidentifier" -> new SqlType(type, Family.GUID, 16, 0);
      case "date" -> new SqlType(type, Family.DATE, 3, 0);
      case "time" -> new SqlType(type, Family.TIME, 5, digits);
      case "datetime" -> new SqlType(type, Family.TIMESTAMP, 8, 3);
      case "smalldatetime" -> new SqlType(type, Family.TIMESTAMP, 4, 0);
      case "datetime2" -> new SqlType(type, Family.TIMESTAMP, 8, digits);
      case "datetimeoffset" -> new SqlType(type, Family.OFFSET, 10, digits);
      case "xml",
          "sql_variant",
          "rowversion",
          "timestamp",
          "geography",
          "geometry",
          "hierarchyid" ->
          throw SqlError.unsupported("The data type " + type);
      default -> throw SqlError.of(2715, name);
    };
  }

  /** Reads a type. Without a length a string holds 1 character, or 30 in a CAST. */
  static SqlType parse(Parser p, int defaultLength) {
    String name = p.name();
    List<Integer> sizes =
        p.at("(") ? p.parenthesized(() -> p.accept("MAX") ? -1 : p.integer()) : List.of();
    return named(name, sizes, defaultLength);
  }

  /** The nearest type to that of an H2 result column. */
  static SqlType of(ResultSetMetaData meta, int column) throws SQLException {
    int size = meta.getPrecision(column);
    int scale = meta.getScale(column);
    List<Integer> digits = List.of(Math.min(scale, 7));
    return switch (meta.getColumnType(column)) {
      case Types.BOOLEAN -> named("bit");
      case Types.TINYINT, Types.SMALLINT -> named("smallint");
      case Types.INTEGER, Types.NULL -> INT;
      case Types.BIGINT -> named("bigint");
      case Types.NUMERIC, Types.DECIMAL ->
          meta.getColumnTypeName(column).equals("DECFLOAT")
              ? named("float")
              : new SqlType(
                  "decimal",
                  Family.DECIMAL,
                  Math.min(38, Math.max(size, scale)),
                  size <= 38 ? scale : Math.min(scale, Math.max(6, 38 - size + scale)));
      case Types.DOUBLE, Types.FLOAT, Types.REAL -> named("float");
      case Types.BINARY, Types.VARBINARY ->
          named(
              meta.getColumnTypeName(column).equals("UUID") ? "uniqueidentifier" : "varbinary",
              List.of(),
              -1);
      case Types.DATE -> named("date");
      case Types.TIME -> named("time", digits, 0);
      case Types.TIMESTAMP -> named("datetime2", digits, 0);
      case Types.TIMESTAMP_WITH_TIMEZONE -> named("datetimeoffset", digits, 0);
      default -> named("nvarchar", List.of(), size > 0 && size <= 4000 ? size : -1);
    };
  }

  /** What {@link #named} needs to make this type again. */
  List<Integer> arguments() {
    return switch (family) {
      case TIME, TIMESTAMP, OFFSET -> List.of(scale);
      default -> List.of(size, scale);
    };
  }

  String h2() {
    String length = size < 0 ? "" : "(" + size + ")";
    return switch (family) {
      case BIT -> "BOOLEAN";
      case INTEGER -> size == 8 ? "BIGINT" : size == 4 ? "INTEGER" : "SMALLINT";
      case DECIMAL -> "NUMERIC(" + size + ", " + scale + ")";
      case FLOAT -> "DOUBLE PRECISION";
      case TEXT -> "VARCHAR_IGNORECASE" + length;
      case BINARY -> "VARBINARY" + length;
      case GUID -> "UUID";
      case DATE -> "DATE";
      case TIME -> "TIME(" + scale + ")";
      case TIMESTAMP -> "TIMESTAMP(" + scale + ")";
      case OFFSET -> "TIMESTAMP(" + scale + ") WITH TIME ZONE";
    };
  }

  /** The size in bytes, as sys.columns and COL_LENGTH give it. */
  int maxLength() {
    return switch (name) {
      case "nchar", "nvarchar" -> size < 0 ? -1 : size * 2;
      case "money" -> 8;
      case "smallmoney", "real" -> 4;
      case "decimal", "dec", "numeric" -> size < 10 ? 5 : size < 20 ? 9 : size < 29 ? 13 : 17;
      case "time", "datetime2", "datetimeoffset" -> size - (scale < 3 ? 2 : scale < 5 ? 1 : 0);
      default -> size;
    };
  }

  String cast(String sql) {
    return "CAST(" + sql + " AS " + h2() + ")";
  }

  /** A value of this type, written for H2. */
  String literal(@Nullable Object value) {
    if (value instanceof byte[] bytes) {
      return cast("X'" + Text.hex(bytes) + "'");
    }
    if (value instanceof TemporalAccessor) {
      return cast(Text.quote(Conversions.text(value)));
    }
    return cast(value == null ? "NULL" : Text.quote(value.toString()));
  }
}
