package dev.dbadesk.executor.tables;

import dev.dbadesk.tsql.Quote;
import java.util.List;
import java.util.stream.Collectors;

/** A key on the target that refers to a copied table. */
record ForeignKey(
    String name,
    TableName child,
    TableName parent,
    List<Pair> columns,
    boolean enabled,
    boolean trusted) {
  /** A column and the one that it refers to. */
  record Pair(String child, String parent) {}

  String suspend() {
    return "ALTER TABLE %s NOCHECK CONSTRAINT %s;".formatted(child.quoted(), Quote.name(name));
  }

  /** Leaves it as trusted as it was. */
  String resume() {
    return "ALTER TABLE %s WITH %s CHECK CONSTRAINT %s;"
        .formatted(child.quoted(), trusted ? "CHECK" : "NOCHECK", Quote.name(name));
  }

  String countOrphans() {
    return "SELECT COUNT_BIG(*) FROM %s AS c WHERE %s AND NOT EXISTS (SELECT 1 FROM %s AS p WHERE %s);"
        .formatted(
            child.quoted(),
            columns.stream()
                .map(pair -> "c." + Quote.name(pair.child()) + " IS NOT NULL")
                .collect(Collectors.joining(" AND ")),
            parent.quoted(),
            columns.stream()
                .map(pair -> "p." + Quote.name(pair.parent()) + " = c." + Quote.name(pair.child()))
                .collect(Collectors.joining(" AND ")));
  }
}
