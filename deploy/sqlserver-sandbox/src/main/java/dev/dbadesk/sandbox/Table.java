package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One version of a table. {@code storage} names the H2 table that holds its rows. */
record Table(
    int id, Name name, String storage, List<Column> columns, List<Constraint> constraints) {
  record Identity(long seed, long step, String sequence) {}

  record Column(String name, SqlType type, boolean nullable, @Nullable Identity identity) {
    Column withFreshIdentity(Session s) {
      return identity == null
          ? this
          : new Column(
              name,
              type,
              nullable,
              new Identity(identity.seed(), identity.step(), "S" + s.catalog.nextId()));
    }
  }

  /** Under the database's present name, which may not be the one in the stored layout. */
  Table in(Database db) {
    return name.isTemporary()
        ? this
        : new Table(
            id, new Name(db.name, name.schema(), name.object()), storage, columns, constraints);
  }

  Optional<Column> column(String columnName) {
    return columns.stream()
        .filter(column -> column.name().equalsIgnoreCase(columnName))
        .findFirst();
  }

  Optional<Column> identity() {
    return columns.stream().filter(column -> column.identity() != null).findFirst();
  }

  Optional<Constraint> primaryKey() {
    return constraints.stream().filter(c -> c.kind() == Constraint.Kind.PRIMARY_KEY).findFirst();
  }
}
