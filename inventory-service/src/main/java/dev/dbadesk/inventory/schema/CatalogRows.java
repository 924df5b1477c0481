package dev.dbadesk.inventory.schema;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** What a database's catalog views hold, by the parts of schema-catalog.sql. */
final class CatalogRows {
  private final Map<String, List<Row>> parts;
  private final Map<String, Map<Integer, List<Row>>> indexed = new HashMap<>();

  CatalogRows(List<Row> rows) {
    parts = rows.stream().collect(Collectors.groupingBy(row -> row.text("part")));
  }

  static CatalogRows read(Session session, String database) throws SQLException {
    String name = Quote.name(database);
    CatalogRows rows =
        new CatalogRows(
            session.query(
                SqlText.of("schema-catalog", name, Quote.text(database), Quote.text(name)),
                Row::read));
    if (!rows.database().is("visible")) {
      throw new SQLException("needs VIEW DEFINITION on " + name);
    }
    return rows;
  }

  Row database() {
    return all("database").stream().findFirst().orElse(Row.NONE);
  }

  List<Row> all(String part) {
    return parts.getOrDefault(part, List.of());
  }

  List<Row> where(String part, String column, int id) {
    return indexed
        .computeIfAbsent(
            part + "." + column,
            key -> all(part).stream().collect(Collectors.groupingBy(row -> row.number(column))))
        .getOrDefault(id, List.of());
  }

  Row one(String part, String column, int id) {
    return where(part, column, id).stream().findFirst().orElse(Row.NONE);
  }

  List<Row> of(String part, int object) {
    return where(part, "object_id", object);
  }

  Row one(String part, int object) {
    return one(part, "object_id", object);
  }

  Row ofColumn(String part, int object, int column) {
    return of(part, object).stream()
        .filter(row -> row.number("column_id") == column)
        .findFirst()
        .orElse(Row.NONE);
  }

  String columnName(int object, int column) {
    return Quote.name(ofColumn("column", object, column).text("name"));
  }

  String schemaOf(Row row) {
    return one("schema", "schema_id", row.number("schema_id")).text("name");
  }

  /** An object's or a type's two-part name, quoted. */
  String nameOf(Row row) {
    return Quote.name(schemaOf(row)) + "." + Quote.name(row.text("name"));
  }

  String principalName(int id) {
    return Quote.name(one("principal", "principal_id", id).text("name"));
  }

  /** The type of this id, with the sizes that a row gives. */
  String typeName(int id, Row sizes) {
    Row type = one("type", "user_type_id", id);
    String name = type.text("name");
    int bytes = sizes.number("max_length");
    if (type.is("is_user_defined")) {
      return nameOf(type);
    }
    return name
        + switch (name) {
          case "char", "varchar", "binary", "varbinary" -> bytes < 0 ? "(max)" : "(" + bytes + ")";
          case "nchar", "nvarchar" -> bytes < 0 ? "(max)" : "(" + bytes / 2 + ")";
          case "decimal", "numeric" ->
              "(" + sizes.number("precision") + ", " + sizes.number("scale") + ")";
          case "time", "datetime2", "datetimeoffset" -> "(" + sizes.number("scale") + ")";
          default -> "";
        };
  }
}
