package dev.dbadesk.inventory.schema;

import dev.dbadesk.inventory.schema.SchemaObject.Part;
import dev.dbadesk.tsql.Quote;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Scripts keys, and rowstore and columnstore indexes. */
final class IndexScripts {
  private static final int CLUSTERED = 1;
  private static final int NONCLUSTERED = 2;
  private static final int CLUSTERED_COLUMNSTORE = 5;
  private static final int COLUMNSTORE = 6;

  private final CatalogRows rows;
  private final List<String> gaps;

  IndexScripts(CatalogRows rows, List<String> gaps) {
    this.rows = rows;
    this.gaps = gaps;
  }

  /** The primary key and unique constraints, as elements of a table. */
  List<Part> keys(int id, Row owner) {
    return rows.of("index", id).stream()
        .filter(IndexScripts::isKey)
        .map(
            key -> {
              String what = key.is("is_primary_key") ? "PRIMARY KEY" : "UNIQUE";
              String text =
                  what
                      + (key.number("type") == CLUSTERED ? " CLUSTERED" : " NONCLUSTERED")
                      + keyColumns(key)
                      + options(key);
              // A table type's keys cannot be named.
              return owner.has("object_id") && (!key.is("is_system_named") || key.is("is_disabled"))
                  ? new Part(
                      "constraint " + key.text("name"),
                      "CONSTRAINT " + Quote.name(key.text("name")) + " " + text,
                      owner.modified())
                  : new Part(what + keyColumns(key), text, owner.modified());
            })
        .sorted(Comparator.comparing(Part::text))
        .toList();
  }

  /** The other indexes of a table type. */
  List<Part> inline(int id, Row type) {
    return plain(id, type).stream()
        .map(
            index ->
                new Part(
                    index.text("name"),
                    "INDEX "
                        + Quote.name(index.text("name"))
                        + index.when("is_unique", " UNIQUE")
                        + " "
                        + index.text("type_desc")
                        + rest(index),
                    null))
        .toList();
  }

  /** The other indexes of a table or view, the clustered one first. */
  List<Part> statements(Row object) {
    int id = object.number("object_id");
    String on = " ON " + rows.nameOf(object);
    List<Part> parts = new ArrayList<>();
    for (Row index : plain(id, object)) {
      parts.add(
          new Part(
              "index " + index.text("name"),
              "CREATE "
                  + index.when("is_unique", "UNIQUE ")
                  + index.text("type_desc")
                  + " INDEX "
                  + Quote.name(index.text("name"))
                  + on
                  + rest(index)
                  + ";",
              object.modified()));
    }
    rows.of("index", id).stream()
        .filter(index -> index.is("is_disabled"))
        .map(index -> index.text("name"))
        .sorted()
        .forEach(
            name ->
                parts.add(
                    new Part(
                        "disabled index " + name,
                        "ALTER INDEX " + Quote.name(name) + on + " DISABLE;",
                        null)));
    return parts;
  }

  private List<Row> plain(int id, Row owner) {
    List<Row> plain = new ArrayList<>();
    for (Row index : rows.of("index", id)) {
      if (!Set.of(CLUSTERED, NONCLUSTERED, CLUSTERED_COLUMNSTORE, COLUMNSTORE)
          .contains(index.number("type"))) {
        gaps.add(
            "index "
                + Quote.name(index.text("name"))
                + " on "
                + rows.nameOf(owner)
                + ": it is of type "
                + index.text("type_desc"));
      } else if (!isKey(index)) {
        plain.add(index);
      }
    }
    plain.sort(
        Comparator.comparing((Row index) -> index.number("index_id") != 1)
            .thenComparing(index -> index.text("name")));
    return plain;
  }

  private static boolean isKey(Row index) {
    return index.is("is_primary_key") || index.is("is_unique_constraint");
  }

  private String rest(Row index) {
    String included = columns(index, column -> column.is("is_included_column"));
    String columns =
        switch (index.number("type")) {
          case CLUSTERED_COLUMNSTORE -> "";
          case COLUMNSTORE -> included;
          default -> keyColumns(index) + (included.isEmpty() ? "" : " INCLUDE" + included);
        };
    return columns
        + (index.has("filter_definition") ? " WHERE " + index.text("filter_definition") : "")
        + options(index);
  }

  private String keyColumns(Row index) {
    return columns(index, column -> column.is("key_ordinal"));
  }

  private String columns(Row index, Predicate<Row> wanted) {
    int table = index.number("object_id");
    String list =
        rows.of("index column", table).stream()
            .filter(
                column ->
                    column.number("index_id") == index.number("index_id") && column.is("column_id"))
            .filter(wanted)
            .map(
                column ->
                    rows.columnName(table, column.number("column_id"))
                        + column.when("is_descending_key", " DESC"))
            .collect(Collectors.joining(", "));
    return list.isEmpty() ? "" : " (" + list + ")";
  }

  private static String options(Row index) {
    int fill = index.number("fill_factor") % 100;
    String options =
        Stream.of(
                fill == 0 ? "" : "FILLFACTOR = " + fill,
                index.when("ignore_dup_key", "IGNORE_DUP_KEY = ON"))
            .filter(option -> !option.isEmpty())
            .collect(Collectors.joining(", "));
    return options.isEmpty() ? "" : " WITH (" + options + ")";
  }
}
