package dev.dbadesk.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks up and records objects, within the session's transaction and under its schema locks. */
final class Catalog {

  private static final int MOST_LAYOUTS = 1000;

  enum Access {
    READ,
    WRITE,
    DEFINE
  }

  record Entry(int id, Place place, String type, String source, @Nullable Table table) {
    Table requireTable() {
      if (table == null) {
        throw SqlError.unsupported("Changing " + place.object() + ", which is not a table,");
      }
      return table;
    }
  }

  /** Where a name leads. A session's #tables are in a tempdb schema of its own. */
  record Place(Database database, String schema, String object) {
    boolean isTemporary() {
      return database.id == Database.TEMPDB && schema.startsWith("#");
    }
  }

  private final Session s;
  private final Map<String, Table> layouts = new HashMap<>();
  private boolean locking = true;
  private boolean madeTemporary;

  Catalog(Session session) {
    s = session;
  }

  Optional<Database> databaseOf(Name name) {
    if (name.isTemporary()) {
      return Optional.of(s.server.database(Database.TEMPDB));
    }
    return name.database().isEmpty()
        ? Optional.of(s.database)
        : Admission.open(s, name.database(), db -> {});
  }

  private Optional<Place> place(Name name) {
    if (name.object().startsWith("##")) {
      throw SqlError.unsupported("A global temporary table");
    }
    String schema = name.isTemporary() ? "#" + s.id : name.schema();
    String object = (name.isVariable() ? "#" + name.schema() : "") + name.object();
    return databaseOf(name)
        .map(db -> schema.isEmpty() ? unqualified(db, object) : new Place(db, schema, object));
  }

  /** Looks in the running module's schema or else the user's default one, and then in dbo. */
  private Place unqualified(Database db, String object) {
    String first =
        s.module != null && s.module.place().database() == db && !s.module.place().isTemporary()
            ? s.module.place().schema()
            : s.rights.defaultSchema(db);
    Place place = new Place(db, first, object);
    return first.equalsIgnoreCase("dbo") || read(place).isPresent()
        ? place
        : new Place(db, "dbo", object);
  }

  /** Finds an object without waiting for a session that is changing it. */
  Optional<Entry> peek(Name name) {
    return place(name).flatMap(this::read);
  }

  Optional<Entry> find(Name name, Access access) {
    Optional<Place> place = place(name);
    if (place.isEmpty()) {
      return Optional.empty();
    }
    Database db = place.get().database();
    if (access != Access.READ) {
      s.transaction.update(db);
    }
    lock(
        Text.lower("object " + db.id + "." + place.get().schema() + "." + place.get().object()),
        access);
    Optional<Entry> entry = read(place.get());
    if (access != Access.READ) {
      entry.map(Entry::table).ifPresent(table -> s.transaction.touch(db, table));
    }
    return entry;
  }

  List<Table> tables(Database db) {
    return s
        .store
        .column("SELECT layout FROM objects WHERE db = ? AND type = 'U' ORDER BY id", db.id)
        .stream()
        .map(layout -> Layouts.read(layout).in(db))
        .toList();
  }

  /** The table outside msdb whose rows are in this H2 table. */
  Optional<Table> stored(String storage) {
    return !storage.matches("T\\d+")
        ? Optional.empty()
        : s
            .store
            .column(
                "SELECT layout FROM objects WHERE storage = ? AND db <> ?", storage, Database.MSDB)
            .stream()
            .findFirst()
            .map(layout -> layouts.computeIfAbsent(storage, key -> Layouts.read(layout)));
  }

  Table table(Name name, Access access, int errorIfMissing) {
    return find(name, access).orElseThrow(() -> SqlError.of(errorIfMissing, name)).requireTable();
  }

  /** The table at the other end of a foreign key. */
  Table table(int id) {
    return table(nameOf(id).orElseThrow(() -> SqlError.of(208, id)), Access.WRITE, 208);
  }

  Optional<Name> nameOf(int id) {
    return s
        .store
        .rows(
            "SELECT d.name, schema_name, o.name FROM objects o JOIN databases d ON d.id = o.db WHERE o.id = ?",
            id)
        .stream()
        .findFirst()
        .map(row -> new Name(row.text(0), row.text(1), row.text(2)));
  }

  @Nullable Object schemaId(int database, String schema) {
    return s.store.scalar(
        "SELECT id FROM " + SystemViews.schemas(database) + " s WHERE name = ?", schema);
  }

  void withoutLocks(Runnable work) {
    locking = false;
    try {
      work.run();
    } finally {
      locking = true;
    }
  }

  int nextId() {
    return Conversions.integer(s.store.scalar("SELECT NEXT VALUE FOR ids"));
  }

  /** Takes a name for a new object, and returns the object's id. */
  int create(Name name, String type) {
    Place place = place(name).orElseThrow(() -> SqlError.of(911, name.database()));
    if (!name.isTemporary()
        && !place.schema().equalsIgnoreCase("dbo")
        && (SystemViews.covers(name) || schemaId(place.database().id, place.schema()) == null)) {
      throw SqlError.of(2760, place.schema());
    }
    if (find(name, Access.DEFINE).isPresent()) {
      throw SqlError.of(2714, name.object());
    }
    int id = nextId();
    s.store.update(
        "INSERT INTO objects (id, db, schema_name, name, type, parent) VALUES (?, ?, ?, ?, ?, 0)",
        id,
        place.database().id,
        place.schema(),
        place.object(),
        type);
    if (name.isTemporary()) {
      madeTemporary = true;
      s.frame.temporaryTables.add(name);
    }
    return id;
  }

  void record(Table table) {
    dropDetails(table.id());
    s.store.update(
        "UPDATE objects SET storage = ?, layout = ?, modified = LOCALTIMESTAMP WHERE id = ?",
        table.storage(),
        Layouts.write(table),
        table.id());
    int ordinal = 0;
    for (Table.Column column : table.columns()) {
      SqlType type = column.type();
      s.store.update(
          "INSERT INTO columns VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
          table.id(),
          ++ordinal,
          column.name(),
          type.name(),
          type.maxLength(),
          type.family() == SqlType.Family.DECIMAL ? type.size() : 0,
          type.scale(),
          column.nullable(),
          column.identity() != null);
    }
    for (Constraint c : table.constraints()) {
      if (c.isIndex() || c.isUnique()) {
        s.store.update(
            "INSERT INTO indexes VALUES (?, ?, ?, ?, ?)",
            table.id(),
            c.name(),
            c.isUnique(),
            c.kind() == Constraint.Kind.PRIMARY_KEY,
            c.kind() == Constraint.Kind.UNIQUE);
      }
      if (c.kind() == Constraint.Kind.MASK) {
        s.server.hasMasks = true;
      } else if (!c.isIndex() && !table.name().isTemporary()) {
        int id =
            create(
                new Name(table.name().database(), table.name().schema(), c.name()), c.kind().code);
        s.store.update(
            "UPDATE objects SET parent = ?, referenced = ? WHERE id = ?",
            table.id(),
            c.reference() == null ? 0 : c.reference().table(),
            id);
      }
    }
  }

  void drop(int id) {
    s.store
        .column("SELECT storage FROM objects WHERE id = ? AND storage IS NOT NULL", id)
        .forEach(s.transaction::reviewAtEnd);
    dropDetails(id);
    s.store.update("DELETE FROM permissions WHERE class = 1 AND major = ?", id);
    s.store.update("DELETE FROM objects WHERE id = ?", id);
  }

  List<Name> temporaryTables() {
    return !madeTemporary
        ? List.of()
        : s
            .store
            .column(
                "SELECT name FROM objects WHERE db = ? AND schema_name = ?",
                Database.TEMPDB,
                "#" + s.id)
            .stream()
            .map(name -> new Name("", "", name))
            .toList();
  }

  void dropTemporary(List<Name> names) {
    if (!names.isEmpty()) {
      s.transaction.atomically(
          () -> names.forEach(name -> peek(name).ifPresent(entry -> drop(entry.id()))));
    }
  }

  private void dropDetails(int id) {
    s.store.update("DELETE FROM objects WHERE parent = ?", id);
    s.store.update("DELETE FROM columns WHERE object_id = ?", id);
    s.store.update("DELETE FROM indexes WHERE object_id = ?", id);
  }

  void lock(String resource, Access access) {
    if (!locking) {
      return;
    }
    if (access == Access.READ) {
      s.transaction.beginIfImplicit();
    }

    var claim =
        new Locks.Claim(
            s,
            resource,
            access == Access.DEFINE,
            access == Access.READ ? Locks.Owner.STATEMENT : Locks.Owner.TRANSACTION);
    int outcome = s.server.locks.acquire(claim, s.options.lockTimeout);
    if (outcome < 0) {
      throw SqlError.of(outcome == Locks.DEADLOCK ? 1205 : 1222);
    }
  }

  private Optional<Entry> read(Place place) {
    if (layouts.size() > MOST_LAYOUTS) {
      layouts.clear();
    }
    return s
        .store
        .rows(
            "SELECT id, type, source, storage, layout FROM objects WHERE db = ? AND schema_name = ? AND name = ?",
            place.database().id,
            place.schema(),
            place.object())
        .stream()
        .findFirst()
        .map(
            row ->
                new Entry(
                    row.integer(0),
                    place,
                    row.text(1),
                    row.text(2),
                    row.get(4) instanceof String layout
                        ? layouts
                            .computeIfAbsent(row.text(3), key -> Layouts.read(layout))
                            .in(place.database())
                        : null));
  }
}
