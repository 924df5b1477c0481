package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** The catalog views, each a query over the sandbox's own catalog tables. */
final class SystemViews {
  private static final Map<String, String> QUERIES = Text.sections("system-views.sql", "-- view: ");

  private SystemViews() {}

  static boolean covers(Name name) {
    return Set.of("sys", "information_schema").contains(Text.lower(name.schema()));
  }

  static boolean isFunction(Name name) {
    return QUERIES.getOrDefault(Text.lower(name.schema() + "." + name.object()), "").contains("$1");
  }

  static String call(Session s, Name name, List<Sql> arguments) {
    if (arguments.size() != 2) {
      throw SqlError.of(arguments.size() < 2 ? 313 : 8144, name);
    }
    if (!s.rights.onServer("VIEW SERVER STATE")) {
      throw SqlError.of(300, "VIEW SERVER STATE", "server", "master");
    }
    return query(s, name, s.database.id)
        .replace(
            "$1",
            String.valueOf(
                Conversions.integer(s.store.scalar("SELECT " + arguments.get(0).render(s)))))
        .replace(
            "$2",
            String.valueOf(
                Conversions.integer(s.store.scalar("SELECT " + arguments.get(1).render(s)))));
  }

  static String query(Session s, Name name, int database) {
    String query = QUERIES.get(Text.lower(name.schema() + "." + name.object()));
    if (query == null) {
      throw SqlError.unsupported("The catalog view " + name);
    }
    return ("(" + query + ")")
        .replace("$objects", "(" + QUERIES.get("sys.objects") + ")")
        .replace("$files", "(" + QUERIES.get("sys.master_files") + ")")
        .replace("$volume", "CAST(" + s.server.machine.volumeBytes + " AS BIGINT)")
        .replace("$schemas", schemas(database))
        .replace("$db", String.valueOf(database));
  }

  static String schemas(int database) {
    return "(SELECT name, id FROM schemas WHERE db = "
        + database
        + " UNION ALL VALUES ('dbo', 1), ('guest', 2), ('INFORMATION_SCHEMA', 3), ('sys', 4))";
  }
}
