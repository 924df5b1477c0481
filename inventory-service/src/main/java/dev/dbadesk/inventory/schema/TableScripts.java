package dev.dbadesk.inventory.schema;

import dev.dbadesk.inventory.schema.SchemaObject.Part;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scripts tables, table types and foreign keys. A name that the server made up is left out. */
final class TableScripts {
  private static final int ROW_START = 1;
  private static final int ROW_END = 2;
  private static final int SYSTEM_VERSIONED = 2;

  private final CatalogRows rows;
  private final List<String> gaps;
  private final IndexScripts indexes;

  TableScripts(CatalogRows rows, List<String> gaps) {
    this.rows = rows;
    this.gaps = gaps;
    this.indexes = new IndexScripts(rows, gaps);
  }

  SchemaObject table(Row object) {
    int id = object.number("object_id");
    String name = rows.nameOf(object);
    Row table = rows.one("table", id);
    if (table.is("is_memory_optimized") || table.is("is_filetable") || table.is("is_external")) {
      gaps.add(
          "table "
              + name
              + ": it is memory-optimized, external or a FileTable, and is scripted as a plain table");
    }
    List<Part> inside = new ArrayList<>(columns(id, object, true));
    inside.addAll(indexes.keys(id, object));
    String period =
        Stream.of(ROW_START, ROW_END)
            .flatMap(
                end ->
                    rows.of("column", id).stream()
                        .filter(column -> column.number("generated_always_type") == end))
            .map(column -> Quote.name(column.text("name")))
            .collect(Collectors.joining(", "));
    if (!period.isEmpty()) {
      inside.add(new Part("period", "PERIOD FOR SYSTEM_TIME (" + period + ")", object.modified()));
    }
    String options =
        table.number("temporal_type") == SYSTEM_VERSIONED
            ? " WITH (SYSTEM_VERSIONING = ON (HISTORY_TABLE = "
                + rows.nameOf(rows.one("object", table.number("history_table_id")))
                + "))"
            : "";
    List<Part> after = new ArrayList<>(indexes.statements(object));
    after.addAll(
        constraints(
            name,
            "check",
            id,
            check ->
                "CHECK "
                    + check.when("is_not_for_replication", "NOT FOR REPLICATION ")
                    + check.text("definition")));

    List<String> batches =
        new ArrayList<>(List.of("CREATE TABLE " + name + body(inside) + options + ";"));
    after.forEach(part -> batches.add(part.text()));
    List<Part> parts =
        new ArrayList<>(List.of(new Part("", "CREATE TABLE " + name + options, object.modified())));
    parts.addAll(inside);
    parts.addAll(after);
    return new SchemaObject(
        ObjectKind.TABLE,
        rows.schemaOf(object),
        object.text("name"),
        SchemaObject.batches(batches),
        parts);
  }

  SchemaObject tableType(Row type, Row table) {
    int id = table.number("type_table_object_id");
    if (table.is("is_memory_optimized")) {
      gaps.add(
          "type "
              + rows.nameOf(type)
              + ": it is memory-optimized, and is scripted as a plain table type");
    }
    List<Part> inside = new ArrayList<>(columns(id, type, false));
    inside.addAll(indexes.keys(id, type));
    inside.addAll(indexes.inline(id, type));
    rows.of("check", id).stream()
        .map(check -> "CHECK " + check.text("definition"))
        .sorted()
        .forEach(text -> inside.add(new Part(text, text, null)));
    return SchemaObject.whole(
        ObjectKind.TYPE,
        rows.schemaOf(type),
        type,
        "CREATE TYPE " + rows.nameOf(type) + " AS TABLE" + body(inside) + ";");
  }

  /** Apart from the table, as tables may refer to each other. */
  Optional<SchemaObject> foreignKeys(Row object) {
    List<Part> keys =
        constraints(
            rows.nameOf(object), "foreign key", object.number("object_id"), this::foreignKey);
    return keys.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SchemaObject(
                ObjectKind.FOREIGN_KEY,
                rows.schemaOf(object),
                object.text("name"),
                SchemaObject.batches(keys.stream().map(Part::text).toList()),
                keys));
  }

  private String foreignKey(Row key) {
    List<Row> columns = rows.of("key column", key.number("key_id"));
    int parent = key.number("referenced_object_id");
    return "FOREIGN KEY ("
        + names(key.number("object_id"), columns, "parent_column_id")
        + ") REFERENCES "
        + rows.nameOf(rows.one("object", parent))
        + " ("
        + names(parent, columns, "referenced_column_id")
        + ")"
        + action("DELETE", key.text("delete_referential_action_desc"))
        + action("UPDATE", key.text("update_referential_action_desc"))
        + key.when("is_not_for_replication", " NOT FOR REPLICATION");
  }

  private String names(int table, List<Row> columns, String id) {
    return columns.stream()
        .map(column -> rows.columnName(table, column.number(id)))
        .collect(Collectors.joining(", "));
  }

  private static String action(String verb, String action) {
    return action.equals("NO_ACTION") ? "" : " ON " + verb + " " + action.replace('_', ' ');
  }

  private List<Part> constraints(
      String table, String part, int id, Function<Row, String> definition) {
    return rows.of(part, id).stream()
        .map(
            row -> {
              String text = definition.apply(row);
              // Only by its name can a constraint be disabled.
              boolean named = !row.is("is_system_named") || row.is("is_disabled");
              String name = "CONSTRAINT " + Quote.name(row.text("name"));
              return new Part(
                  named
                      ? "constraint " + row.text("name")
                      : "unnamed " + part + " " + Integer.toHexString(text.hashCode()),
                  "ALTER TABLE "
                      + table
                      + row.when("is_not_trusted", " WITH NOCHECK")
                      + " ADD "
                      + (named ? name + " " : "")
                      + text
                      + ";"
                      + row.when(
                          "is_disabled", "\nALTER TABLE " + table + " NOCHECK " + name + ";"),
                  row.modified());
            })
        .sorted(Comparator.comparing(Part::name))
        .toList();
  }

  private static String body(List<Part> elements) {
    return elements.stream()
        .map(Part::text)
        .collect(Collectors.joining(",\n    ", " (\n    ", "\n)"));
  }

  private List<Part> columns(int id, Row owner, boolean namesDefaults) {
    return rows.of("column", id).stream()
        .map(
            column -> {
              if (column.has("encryption_type")
                  || column.is("xml_collection_id")
                  || column.number("generated_always_type") > ROW_END) {
                gaps.add(
                    "column "
                        + rows.nameOf(owner)
                        + "."
                        + Quote.name(column.text("name"))
                        + ": its encryption, XML schema or ledger clause is left out");
              }
              return new Part(
                  "column " + column.text("name"),
                  Quote.name(column.text("name")) + " " + column(id, column, namesDefaults),
                  owner.modified());
            })
        .toList();
  }

  private String column(int table, Row column, boolean namesDefaults) {
    int id = column.number("column_id");
    Row computed = rows.ofColumn("computed", table, id);
    if (computed.exists()) {
      return "AS "
          + computed.text("definition")
          + computed.when(
              "is_persisted", column.is("is_nullable") ? " PERSISTED" : " PERSISTED NOT NULL");
    }
    int type = column.number("user_type_id");
    StringBuilder text = new StringBuilder(rows.typeName(type, column));
    if (column.is("is_column_set")) {
      return text + " COLUMN_SET FOR ALL_SPARSE_COLUMNS";
    }
    text.append(column.when("is_filestream", " FILESTREAM"));
    String collation = column.text("collation_name");
    if (!collation.isEmpty()
        && !collation.equals(rows.database().text("collation_name"))
        && !rows.one("type", "user_type_id", type).is("is_user_defined")) {
      text.append(" COLLATE ").append(collation);
    }
    text.append(column.when("is_sparse", " SPARSE"));
    Row mask = rows.ofColumn("mask", table, id);
    if (mask.exists()) {
      // The grammar takes no N before this literal.
      text.append(" MASKED WITH (FUNCTION = ")
          .append(Quote.text(mask.text("masking_function")).substring(1))
          .append(')');
    }
    Row identity = rows.ofColumn("identity", table, id);
    if (identity.exists()) {
      text.append(" IDENTITY(%s, %s)".formatted(identity.text("seed"), identity.text("step")))
          .append(identity.when("is_not_for_replication", " NOT FOR REPLICATION"));
    }
    int generated = column.number("generated_always_type");
    if (generated == ROW_START || generated == ROW_END) {
      text.append(" GENERATED ALWAYS AS ROW ")
          .append(generated == ROW_START ? "START" : "END")
          .append(column.when("is_hidden", " HIDDEN"));
    }
    text.append(column.when("is_rowguidcol", " ROWGUIDCOL"))
        .append(column.is("is_nullable") ? " NULL" : " NOT NULL");
    Row initial = rows.ofColumn("default", table, id);
    if (initial.exists()) {
      text.append(
              namesDefaults && !initial.is("is_system_named")
                  ? " CONSTRAINT " + Quote.name(initial.text("name"))
                  : "")
          .append(" DEFAULT ")
          .append(initial.text("definition"));
    }
    return text.toString();
  }
}
