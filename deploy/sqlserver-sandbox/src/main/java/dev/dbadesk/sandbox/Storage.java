package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The H2 tables behind T-SQL tables. H2 commits on DDL, so they are never altered: each version of
 * a table gets a new one, and only the catalog row that points to it belongs to the transaction.
 */
final class Storage {
  private Storage() {}

  /**
   * {@code nextIdentity} is null for an identity that starts at its seed or has started already.
   */
  static void create(Session s, Table table, @Nullable Long nextIdentity) {
    List<String> parts = new ArrayList<>();
    List<String> indexes = new ArrayList<>();
    table.columns().forEach(column -> parts.add(column(s, table, column, nextIdentity)));
    for (int i = 0; i < table.constraints().size(); i++) {
      Constraint c = table.constraints().get(i);
      // H2Errors finds the constraint again by this name.
      String name = table.storage() + "_K" + i + "_";
      String columns = " (" + Text.identifiers(c.columns()) + ")";
      if (c.kind() == Constraint.Kind.PRIMARY_KEY) {
        parts.add("PRIMARY KEY" + columns);
      } else if (c.kind() == Constraint.Kind.CHECK) {
        parts.add(
            "CONSTRAINT "
                + name
                + " CHECK ("
                + (c.state() == Constraint.State.DISABLED ? "TRUE" : c.sql())
                + ")");
      } else if (c.kind() != Constraint.Kind.DEFAULT && c.kind() != Constraint.Kind.MASK) {
        String unique = c.isUnique() ? "UNIQUE " + c.sql() : "";
        indexes.add("CREATE " + unique + " INDEX " + name + " ON " + table.storage() + columns);
      }
    }
    s.transaction.reviewAtEnd(table.storage());
    s.server.define("CREATE TABLE " + table.storage() + " (" + String.join(", ", parts) + ")");
    indexes.forEach(s.server::define);
  }

  private static String column(
      Session s, Table table, Table.Column column, @Nullable Long nextIdentity) {
    String initial =
        table.constraints().stream()
            .filter(c -> c.kind() == Constraint.Kind.DEFAULT && c.covers(column.name()))
            .map(c -> " DEFAULT " + c.sql())
            .findFirst()
            .orElse("");
    Table.Identity identity = column.identity();
    if (identity != null) {
      s.server.define(
          "CREATE SEQUENCE IF NOT EXISTS %s AS BIGINT START WITH %s INCREMENT BY %s MINVALUE %s MAXVALUE %s"
              .formatted(
                  identity.sequence(),
                  nextIdentity == null ? identity.seed() : nextIdentity,
                  identity.step(),
                  Long.MIN_VALUE,
                  Long.MAX_VALUE));
      initial = " DEFAULT NEXT VALUE FOR " + identity.sequence();
    }
    return Text.identifier(column.name())
        + " "
        + column.type().h2()
        + initial
        + (column.nullable() ? "" : " NOT NULL")
        + (column.type().name().equals("tinyint")
            ? " CONSTRAINT %s_TINYINT_%s CHECK (%s BETWEEN 0 AND 255)"
                .formatted(
                    table.storage(),
                    table.columns().indexOf(column),
                    Text.identifier(column.name()))
            : "");
  }

  /** Moves the identity past the values that were inserted by hand. */
  static void catchUpIdentity(Session s, Table table, Table.Column column) {
    Table.Identity identity = Objects.requireNonNull(column.identity());
    String sql =
        "SELECT %s(base_value, (SELECT %1$s(MIN(%s), MAX(%2$s)) + CAST(%s AS BIGINT) FROM %s))"
            .formatted(
                identity.step() > 0 ? "GREATEST" : "LEAST",
                Text.identifier(column.name()),
                identity.step(),
                table.storage());
    Object next =
        s.store.scalar(
            sql + " FROM INFORMATION_SCHEMA.sequences WHERE sequence_name = ?",
            identity.sequence());
    s.server.define("ALTER SEQUENCE " + identity.sequence() + " RESTART WITH " + next);
  }
}
