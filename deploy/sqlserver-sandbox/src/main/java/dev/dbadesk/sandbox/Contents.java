package dev.dbadesk.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills a database from an image, and empties it. */
final class Contents {
  private static final List<String> PROPERTIES =
      List.of(
          "recovery",
          "access",
          "cdc",
          "containment",
          "read_only",
          "damage",
          "encryptor",
          "encrypted",
          "checked",
          "dbo");

  private Contents() {}

  static void clear(Session s, Database db) {
    for (Row row :
        s.store.rows("SELECT schema_name, name FROM objects WHERE db = ? AND parent = 0", db.id)) {
      s.catalog
          .find(new Name(db.name, row.text(0), row.text(1)), Catalog.Access.DEFINE)
          .ifPresent(
              entry -> {
                s.catalog.drop(entry.id());
                Optional.ofNullable(entry.table())
                    .flatMap(Table::identity)
                    .map(Table.Column::identity)
                    .ifPresent(identity -> s.transaction.reviewAtEnd(identity.sequence()));
              });
    }
    for (String table : Stream.concat(Image.CARRIED.stream(), Stream.of("log")).toList()) {
      s.store.update("DELETE FROM " + table + " WHERE db = ?", db.id);
    }
  }

  /** Objects get new ids, because those are unique across the instance. */
  static void install(Session s, Database db, Image image) {
    List<Map<String, @Nullable Object>> objects =
        image.rows("objects").stream().filter(row -> "0".equals(row.get("parent"))).toList();
    Map<Integer, Integer> ids = new HashMap<>();
    objects.forEach(row -> ids.put(Conversions.integer(row.get("id")), s.catalog.nextId()));
    for (String table : Image.CARRIED) {
      for (Map<String, @Nullable Object> row : image.rows(table)) {
        row.put("db", db.id);
        if (table.equals("permissions") && "1".equals(row.get("class"))) {
          row.put("major", ids.get(Conversions.integer(row.get("major"))));
        }
        s.store.insert(table, row);
      }
    }
    for (Map<String, @Nullable Object> row : objects) {
      row.put("id", ids.get(Conversions.integer(row.get("id"))));
      row.put("db", db.id);
      row.remove("storage");
      Object layout = row.remove("layout");
      s.store.insert("objects", row);
      if (layout != null) {
        Table old = Layouts.read(layout.toString()).in(db);
        Table table = renumber(s, old, ids);
        Image.Part part = image.tables().get(old.storage());
        Storage.create(s, table, part == null ? null : part.nextIdentity());
        s.catalog.record(table);
        image.rows(old.storage()).forEach(values -> s.store.insert(table.storage(), values));
      }
    }
    Map<String, @Nullable Object> properties = image.rows("databases").get(0);
    s.store.update(
        "UPDATE databases SET " + String.join(" = ?, ", PROPERTIES) + " = ? WHERE id = " + db.id,
        PROPERTIES.stream().map(properties::get).toArray());
  }

  private static Table renumber(Session s, Table old, Map<Integer, Integer> ids) {
    return new Table(
        ids.getOrDefault(old.id(), 0),
        old.name(),
        "T" + s.catalog.nextId(),
        old.columns().stream().map(column -> column.withFreshIdentity(s)).toList(),
        old.constraints().stream().map(constraint -> constraint.renumbering(ids)).toList());
  }
}
