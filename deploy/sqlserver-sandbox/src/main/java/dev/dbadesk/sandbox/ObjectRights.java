package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Objects;

/** The checks that a statement makes on the tables, views and procedures that it names. */
final class ObjectRights {
  private ObjectRights() {}

  /** For reading, changing and executing. With no {@code columns}, all of them count. */
  static void require(Session s, Catalog.Entry object, String permission, List<String> columns) {
    Catalog.Place place = object.place();
    if (place.isTemporary()) {
      return;
    }
    SecurityToken token = s.rights.in(place.database());
    if (token.supreme()) {
      return;
    }
    Securable on = Securable.of(s, object);
    // Ownership chaining: a module may use whatever has the same owner.
    if (s.module != null
        && s.module.place().database() == place.database()
        && Securable.of(s, s.module).owner() == on.owner()) {
      return;
    }
    if (object.table() != null && token.hasColumnRules(on, permission)) {
      for (String column :
          columns.isEmpty()
              ? object.table().columns().stream().map(Table.Column::name).toList()
              : columns) {
        if (!token.holds(on, permission, column)) {
          throw SqlError.of(
              230, permission, column, place.object(), place.database().name, place.schema());
        }
      }
    } else if (!token.holds(on, permission)) {
      throw SqlError.of(229, permission, place.object(), place.database().name, place.schema());
    }
  }

  /** The columns of a table that a statement's references could mean. */
  static List<String> columnsRead(
      Catalog.Entry object, String alias, List<Sql.ColumnReference> references) {
    return object.table() == null
        ? List.of()
        : object.table().columns().stream()
            .map(Table.Column::name)
            .filter(
                column ->
                    references.stream().anyMatch(reference -> reference.couldBe(alias, column)))
            .toList();
  }

  static boolean mayAlter(Session s, Catalog.Entry object) {
    return object.place().isTemporary()
        || s.rights.in(object.place().database()).supreme()
        || s.rights.in(object.place().database()).holds(Securable.of(s, object), "ALTER");
  }

  /** Dropping takes CONTROL of the object, or ALTER on its schema. */
  static boolean mayDrop(Session s, Catalog.Entry object) {
    SecurityToken token = s.rights.in(object.place().database());
    if (token.supreme() || object.place().isTemporary()) {
      return true;
    }
    Securable on = Securable.of(s, object);
    return token.holds(on, "CONTROL") || token.holds(Objects.requireNonNull(on.parent()), "ALTER");
  }

  /** Gives the name with the schema in which the object will be. */
  static Name requireCreate(Session s, Name name, String permission) {
    Database db = s.catalog.databaseOf(name).orElseThrow(() -> SqlError.of(911, name.database()));
    if (name.isTemporary() || s.rights.in(db).supreme()) {
      return name.isTemporary() || !name.schema().isEmpty()
          ? name
          : new Name(name.database(), "dbo", name.object());
    }
    SecurityToken token = s.rights.in(db);
    if (!token.holds(Securable.DATABASE, permission)) {
      throw SqlError.of(262, permission, db.name);
    }
    String schema = name.schema().isEmpty() ? s.rights.defaultSchema(db) : name.schema();
    if (Securable.schema(s, db, schema).filter(found -> token.holds(found, "ALTER")).isEmpty()) {
      throw SqlError.of(2760, schema);
    }
    return new Name(name.database(), schema, name.object());
  }

  /** The objects that the catalog views show: those on which the session has any permission. */
  static List<Integer> visible(Session s, Database db, SecurityToken token) {
    return s
        .store
        .rows(
            "SELECT o.id, o.owner, s.id, s.owner FROM objects o JOIN "
                + SystemViews.schemas(db.id)
                + " s ON s.name = o.schema_name WHERE o.db = ? AND parent = 0",
            db.id)
        .stream()
        .map(
            row ->
                new Securable("SCHEMA", row.integer(2), row.integer(3), Securable.DATABASE)
                    .object(row.integer(0), row.get(1)))
        .filter(
            on ->
                token.holdsAny(
                        on,
                        "SELECT",
                        "INSERT",
                        "UPDATE",
                        "DELETE",
                        "EXECUTE",
                        "ALTER",
                        "REFERENCES",
                        "VIEW DEFINITION")
                    || token.hasColumnRules(on, "SELECT"))
        .map(Securable::id)
        .toList();
  }
}
