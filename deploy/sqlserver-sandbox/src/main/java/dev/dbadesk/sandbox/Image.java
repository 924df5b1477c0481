package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Rows of one database by H2 table and row key, its catalog rows included: either all of them, or
 * those that a transaction changed, with null for one that it deleted.
 */
record Image(boolean whole, Map<String, Part> tables) {
  /** The catalog tables whose rows belong to one database and go into its backups as they are. */
  static final List<String> CARRIED =
      List.of("schemas", "filegroups", "certificates", "principals", "members", "permissions");

  /** A value is {@code x} and hexadecimal for bytes, or {@code t} and text for anything else. */
  record Part(
      List<String> columns, Map<Long, @Nullable List<@Nullable String>> rows, long nextIdentity) {}

  static Image of(Session s, Database db) {
    return read(s, db, s.catalog.tables(db), null);
  }

  /** {@code changed} gives each H2 table's changed row keys, or is null for all rows. */
  static Image read(
      Session s,
      Database db,
      Collection<Table> tables,
      @Nullable Function<String, Set<Long>> changed) {
    Image image = new Image(changed == null, new LinkedHashMap<>());
    image.add(s, "databases", "id = " + db.id, 0, changed);
    image.add(s, "objects", "db = " + db.id, 0, changed);
    CARRIED.forEach(table -> image.add(s, table, "db = " + db.id, 0, changed));
    for (Table table : tables) {
      long next =
          table
              .identity()
              .map(Table.Column::identity)
              .map(i -> s.store.nextValue(i.sequence()))
              .orElse(0L);
      image.add(s, table.storage(), "TRUE", next, changed);
    }
    return image;
  }

  private void add(
      Session s,
      String table,
      String filter,
      long nextIdentity,
      @Nullable Function<String, Set<Long>> changed) {
    String sql = "SELECT _ROWID_, t.* FROM " + table + " t WHERE " + filter;
    Part part = new Part(new ArrayList<>(), new LinkedHashMap<>(), nextIdentity);
    if (changed == null) {
      fill(part, s.store.query(sql));
    } else {
      for (long key : changed.apply(table)) {
        part.rows().put(key, null);
        fill(part, s.store.query(sql + " AND _ROWID_ = ?", key));
      }
    }
    if (whole || !part.rows().isEmpty()) {
      tables.put(table, part);
    }
  }

  private static void fill(Part part, Store.Result result) {
    if (part.columns().isEmpty()) {
      result.headings().stream().skip(1).forEach(heading -> part.columns().add(heading.name()));
    }
    for (Row row : result.rows()) {
      List<@Nullable String> values = new ArrayList<>();
      for (int i = 1; i < row.size(); i++) {
        values.add(
            row.get(i) instanceof byte[] bytes
                ? "x" + Text.hex(bytes)
                : row.get(i) == null ? null : "t" + row.text(i));
      }
      part.rows().put(Long.valueOf(row.text(0)), values);
    }
  }

  /** Rolls forward. Both images are used up. */
  Image then(Image later) {
    if (later.whole) {
      return later;
    }
    later.tables.forEach(
        (table, changes) ->
            tables.merge(
                table,
                changes,
                (old, same) -> {
                  old.rows().putAll(changes.rows());
                  return new Part(changes.columns(), old.rows(), changes.nextIdentity());
                }));
    return this;
  }

  /** A table's rows by column name, ready to be parameters. */
  List<Map<String, @Nullable Object>> rows(String table) {
    List<Map<String, @Nullable Object>> rows = new ArrayList<>();
    Part part = tables.getOrDefault(table, new Part(List.of(), Map.of(), 0));
    for (List<@Nullable String> values : part.rows().values()) {
      if (values != null) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        for (int i = 0; i < values.size(); i++) {
          String value = values.get(i);
          row.put(
              part.columns().get(i),
              value == null
                  ? null
                  : value.startsWith("x") ? Text.bytes(value.substring(1)) : value.substring(1));
        }
        rows.add(row);
      }
    }
    return rows;
  }
}
