package dev.dbadesk.sandbox;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Tables that stand for the views of a database that has no object, or no schema of its own. H2
 * takes far longer to plan a join of the views themselves.
 */
final class EmptyViews {
  private static final String SCHEMAS = "sys.schemas";
  private static final Set<String> OF_OBJECTS =
      Text.words(
          """
      sys.objects sys.tables sys.views sys.procedures sys.triggers sys.sql_modules sys.columns
      sys.identity_columns sys.computed_columns sys.indexes sys.index_columns sys.foreign_keys
      sys.foreign_key_columns sys.key_constraints sys.check_constraints sys.default_constraints""");

  private static final Map<String, String> COLUMNS = new ConcurrentHashMap<>();

  private final Set<String> made = new HashSet<>();

  static boolean applies(Session s, String view, Database db) {
    String contents = view.equals(SCHEMAS) ? "schemas" : "objects";
    return (view.equals(SCHEMAS) || OF_OBJECTS.contains(view))
        && s.store.remembered(
                "SELECT 1 FROM " + contents + " WHERE db = ? FETCH FIRST ROW ONLY", db.id)
            == null;
  }

  synchronized String table(Session s, String view, Supplier<String> query) {
    String table = Text.identifier("empty " + view);
    if (!made.contains(view)) {
      String columns = COLUMNS.get(view);
      if (columns == null) {
        columns =
            s.store.headings(query.get()).stream()
                .map(column -> Text.identifier(column.name()) + " " + column.type().h2())
                .collect(Collectors.joining(", "));
        COLUMNS.put(view, columns);
      }
      s.server.define(
          "CREATE MEMORY GLOBAL TEMPORARY TABLE " + table + " (" + columns + ") NOT PERSISTENT");
      if (view.equals(SCHEMAS)) {
        s.server.define(
            "INSERT INTO "
                + table
                + " SELECT name, id, owner FROM "
                + SystemViews.schemas(0)
                + " s");
      }
      made.add(view);
    }
    return table;
  }
}
