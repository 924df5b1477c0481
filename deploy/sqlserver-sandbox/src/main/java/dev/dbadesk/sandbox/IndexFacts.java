package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The rows of sys.indexes and sys.index_columns. A heap has none. */
final class IndexFacts {
  private IndexFacts() {}

  static List<Facts> indexes(Table table) {
    List<Facts> rows = new ArrayList<>();
    numbered(table)
        .forEach(
            (id, c) ->
                rows.add(
                    new Facts()
                        .put("name", c.name())
                        .put("index_id", id)
                        .put("kind", c.kind().code)
                        .put(
                            "filter", c.declared().text().isEmpty() ? null : c.declared().text())));
    return rows;
  }

  static List<Facts> columns(Table table) {
    List<Facts> rows = new ArrayList<>();
    numbered(table)
        .forEach(
            (id, c) -> {
              List<String> names = new ArrayList<>(c.columns());
              names.addAll(c.declared().included());
              for (int i = 0; i < names.size(); i++) {
                String name = names.get(i);
                boolean key = i < c.columns().size();
                rows.add(
                    new Facts()
                        .put("index_id", id)
                        .put("index_column_id", i + 1)
                        .put(
                            "column_id",
                            table.column(name).map(table.columns()::indexOf).orElse(-1) + 1)
                        .put("key_ordinal", key ? i + 1 : 0)
                        .put("is_descending_key", c.declared().descending().contains(name))
                        .put("is_included_column", !key));
              }
            });
    return rows;
  }

  /** The clustered one is 1. A primary key is that unless something says otherwise. */
  private static Map<Integer, Constraint> numbered(Table table) {
    List<Constraint> all =
        table.constraints().stream().filter(c -> c.isIndex() || c.isUnique()).toList();
    Map<Integer, Constraint> numbered = new TreeMap<>();
    all.stream()
        .filter(c -> c.declared().layout().equals("CLUSTERED"))
        .findFirst()
        .or(() -> table.primaryKey().filter(c -> c.declared().layout().isEmpty()))
        .ifPresent(c -> numbered.put(1, c));
    int next = 2;
    for (Constraint c : all) {
      if (!c.equals(numbered.get(1))) {
        numbered.put(next++, c);
      }
    }
    return numbered;
  }
}
