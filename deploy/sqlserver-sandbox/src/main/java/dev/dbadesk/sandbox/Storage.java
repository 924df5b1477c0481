package dev.dbadesk.sandbox;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The H2 tables behind T-SQL tables. H2 commits on DDL, so they are never altered: each version of
 * a table gets a new one, and only the catalog row that points to it belongs to the transaction.
 */
final class Storage {
  private Storage() {}

  static void create(Session s, Table table) {
    List<String> parts = new ArrayList<>();
    List<String> indexes = new ArrayList<>();
    table.columns().forEach(column -> parts.add(column(s, table, column)));
    for (int i = 0; i < table.constraints().size(); i++) {
      Constraint c = table.constraints().get(i);
      // H2Errors finds the constraint again by this name.
      String name = table.storage() + "_K" + i + "_";
      String columns = " (" + Text.identifiers(c.columns()) + ")";
      if (c.kind() == Constraint.Kind.PRIMARY_KEY) {
        parts.add("PRIMARY KEY" + columns);
      } else if (c.kind() == Constraint.Kind.CHECK) {
        parts.add("CONSTRAINT " + name + " CHECK (" + c.sql() + ")");
      } else if (c.kind() != Constraint.Kind.DEFAULT) {
        indexes.add(
            "CREATE "
                + (c.isUnique() ? "UNIQUE " + c.sql() : "")
                + " INDEX "
                + name
                + " ON "
                + table.storage()
                + columns);
      }
    }
    s.transaction.reviewAtEnd(table.storage());
    s.server.define("CREATE TABLE " + table.storage() + " (" + String.join(", ", parts) + ")");
    indexes.forEach(s.server::define);
  }

  private static String column(Session s, Table table, Table.Column column) {
    String initial =
        table.constraints().stream()
            .filter(c -> c.kind() == Constraint.Kind.DEFAULT && c.covers(column.name()))
            .map(c -> " DEFAULT " + c.sql())
            .findFirst()
            .orElse("");
    Table.Identity identity = column.identity();
    if (identity != null) {
      s.server.define(
          "CREATE SEQUENCE IF NOT EXISTS "
              + identity.sequence()
              + " START WITH "
              + identity.seed()
              + " INCREMENT BY "
              + identity.step()
              + " MINVALUE "
              + Long.MIN_VALUE
              + " MAXVALUE "
              + Long.MAX_VALUE);
      initial = " DEFAULT NEXT VALUE FOR " + identity.sequence();
    }
    return Text.identifier(column.name())
        + " "
        + column.type().h2()
        + initial
        + (column.nullable() ? "" : " NOT NULL");
  }

  /** Moves the identity past the values that were inserted by hand. */
  static void catchUpIdentity(Session s, Table table, Table.Column column) {
    Table.Identity identity = Objects.requireNonNull(column.identity());
    String furthest =
        identity.step() > 0
            ? "GREATEST(base_value, (SELECT MAX("
            : "LEAST(base_value, (SELECT MIN(";
    Object next =
        s.store.scalar(
            "SELECT "
                + furthest
                + Text.identifier(column.name())
                + ") + CAST("
                + identity.step()
                + " AS BIGINT) FROM "
                + table.storage()
                + ")) FROM INFORMATION_SCHEMA.sequences WHERE sequence_name = ?",
            identity.sequence());
    s.server.define("ALTER SEQUENCE " + identity.sequence() + " RESTART WITH " + next);
  }

  static byte[] serialize(Table table) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Table deserialize(byte[] layout) {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(layout))) {
      in.setObjectInputFilter(
          java.io.ObjectInputFilter.Config.createFilter("dev.dbadesk.sandbox.*;java.base/*;!*"));
      return (Table) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("A table's layout in the data directory cannot be read", e);
    }
  }
}
