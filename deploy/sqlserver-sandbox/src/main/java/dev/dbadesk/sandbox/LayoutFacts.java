package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the catalog views tell of a table beyond the catalog's own rows. */
final class LayoutFacts {
  private LayoutFacts() {}

  static List<Facts> of(Session s, Table table, String shape) {
    List<Facts> rows =
        switch (shape) {
          case "constraints" -> table.constraints().stream().map(LayoutFacts::constraint).toList();
          case "indexes" -> IndexFacts.indexes(table);
          case "index_columns" -> IndexFacts.columns(table);
          case "key_columns" ->
              table.constraints().stream().flatMap(c -> columns(table, c)).toList();
          default -> table.identity().stream().map(column -> identity(s, column)).toList();
        };
    rows.forEach(row -> row.put("table_id", table.id()));
    return rows;
  }

  private static Facts constraint(Constraint c) {
    Constraint.Reference reference = c.reference();
    return new Facts()
        .put("name", c.name())
        .put("kind", c.kind().code)
        .put("definition", c.declared().text().isEmpty() ? null : c.declared().text())
        .put("is_system_named", c.name().matches("[A-Z]+__\\d+__\\d+"))
        .put("is_disabled", c.state() == Constraint.State.DISABLED)
        .put("is_not_trusted", c.state() != Constraint.State.TRUSTED)
        .put("referenced", reference == null ? null : (Object) reference.table())
        .put("cascades", reference != null && reference.cascades());
  }

  private static Stream<Facts> columns(Table table, Constraint c) {
    Constraint.Reference reference = c.reference();
    return IntStream.range(0, c.columns().size())
        .mapToObj(
            i ->
                new Facts()
                    .put("name", c.name())
                    .put("kind", c.kind().code)
                    .put("ordinal", i + 1)
                    .put(
                        "column_id",
                        table.columns().indexOf(table.column(c.columns().get(i)).orElseThrow()) + 1)
                    .put("mask", c.kind() == Constraint.Kind.MASK ? c.sql() : null)
                    .put(
                        "referenced_column",
                        reference == null ? null : reference.columns().get(i)));
  }

  private static Facts identity(Session s, Table.Column column) {
    Table.Identity identity = Objects.requireNonNull(column.identity());
    return new Facts()
        .put("seed_value", identity.seed())
        .put("increment_value", identity.step())
        .put("last_value", Identities.last(s, identity));
  }
}
