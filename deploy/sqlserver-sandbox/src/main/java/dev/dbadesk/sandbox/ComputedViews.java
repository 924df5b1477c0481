package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The catalog views and table functions whose rows Java code works out. results.sql has their
 * columns.
 */
final class ComputedViews {
  private static final Map<String, Integer> FUNCTIONS =
      Map.of("fn_my_permissions", 2, "dm_db_log_info", 1, "generate_series", 2);

  private ComputedViews() {}

  static boolean isFunction(Name name) {
    return FUNCTIONS.containsKey(Text.lower(name.object()))
        && (name.schema().equalsIgnoreCase("sys")
            || (name.schema().isEmpty() && !Text.lower(name.object()).startsWith("dm_")));
  }

  static String call(Session s, Name name, List<Sql> arguments) {
    String function = Text.lower(name.object());
    int expected = FUNCTIONS.getOrDefault(function, 0);
    if (arguments.size() != expected) {
      throw SqlError.of(arguments.size() < expected ? 313 : 8144, name);
    }
    Row a = s.store.rows(Sql.of("SELECT ", arguments).render(s)).get(0);
    if (function.equals("generate_series")) {
      if (s.server.machine.major() < 16) {
        throw SqlError.of(208, name);
      }
      return "(SELECT CAST(X AS INT) AS \"value\" FROM SYSTEM_RANGE(%s, %s, %s))"
          .formatted(a.integer(0), a.integer(1), a.integer(0) > a.integer(1) ? -1 : 1);
    }
    Database db = s.catalog.databaseOf(name).orElseThrow(() -> SqlError.of(208, name));
    return Facts.relation(
        function,
        s.within(
            db,
            () -> function.equals("dm_db_log_info") ? logInfo(s, a) : OwnRights.permissions(s, a)));
  }

  private static List<Facts> logInfo(Session s, Row a) {
    Database db = a.integer(0) == 0 ? s.database : s.server.databases.get(a.integer(0));
    if (!s.rights.onServer("VIEW SERVER PERFORMANCE STATE")
        && (db == null || !s.rights.inDatabase(db, "VIEW DATABASE STATE"))) {
      throw SqlError.of(300, "VIEW SERVER STATE", "server", "master");
    }
    return db == null || !db.text(s, "state").equals("ONLINE") ? List.of() : VirtualLogs.of(s, db);
  }

  static String view(Session s, Database db, String name) {
    return Facts.relation(
        name,
        switch (name) {
          case "login_token" -> OwnRights.token(s, Principal.SERVER, s.rights.serverIds());
          case "dependencies" -> s.within(db, () -> dependencies(s));
          case "user_token" -> OwnRights.token(s, db.id, s.rights.in(db).ids());
          default ->
              s.catalog.tables(db).stream()
                  .flatMap(table -> LayoutFacts.of(s, table, name).stream())
                  .toList();
        });
  }

  /** What each view reads. A name in another database has no id. */
  private static List<Facts> dependencies(Session s) {
    List<Facts> rows = new ArrayList<>();
    for (Row view :
        s.store.rows("SELECT id, source FROM objects WHERE db = ? AND type = 'V'", s.database.id)) {
      Catalog.Entry module =
          s.catalog.nameOf(view.integer(0)).flatMap(s.catalog::peek).orElseThrow();
      for (Name read : Modules.namesRead(view.text(1))) {
        boolean local =
            read.database().isEmpty() || read.database().equalsIgnoreCase(s.database.name);
        rows.add(
            new Facts()
                .put("referencing_id", module.id())
                .put("referencing_minor_id referenced_minor_id", 0)
                .put("referenced_database_name", read.database().isEmpty() ? null : read.database())
                .put("referenced_schema_name", read.schema().isEmpty() ? null : read.schema())
                .put("referenced_entity_name", read.object())
                .put(
                    "referenced_id",
                    local
                        ? s.inModule(module, () -> s.catalog.peek(read))
                            .map(Catalog.Entry::id)
                            .orElse(null)
                        : null));
      }
    }
    return rows;
  }
}
