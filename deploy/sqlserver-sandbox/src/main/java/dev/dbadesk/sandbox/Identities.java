package dev.dbadesk.sandbox;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** DBCC CHECKIDENT, and a table's current identity value. */
final class Identities {
  private Identities() {}

  /** Null until a value has been given out. */
  static @Nullable Long last(Session s, Table.Identity identity) {
    long next = s.store.nextValue(identity.sequence());
    return next == identity.seed() ? null : (Long) (next - identity.step());
  }

  static @Nullable Object current(Session s, String table) {
    return s.catalog
        .peek(Name.ofText(table))
        .map(Catalog.Entry::table)
        .flatMap(Table::identity)
        .map(Table.Column::identity)
        .map(identity -> Objects.requireNonNullElse(last(s, identity), identity.seed()))
        .orElse(null);
  }

  static Command parseCheck(Parser p) {
    p.expect("(");
    Clauses.Value name = Clauses.value(p);
    boolean reseeds = !p.accept(",") || p.expectOneOf("RESEED", "NORESEED").equals("RESEED");
    Sql value = reseeds && p.accept(",") ? Expressions.primary(p) : null;
    p.expect(")");
    Clauses with = Clauses.with(p, "NO_INFOMSGS");
    return TableStatements.ddl(
        s -> {
          Name given = Name.ofText(name.text(s));
          Catalog.Entry entry =
              s.catalog
                  .find(given, Catalog.Access.WRITE)
                  .orElseThrow(() -> SqlError.of(2501, given));
          if (!ObjectRights.mayAlter(s, entry)) {
            throw SqlError.of(2557, s.rights.userName(s.database), "CHECKIDENT", given);
          }
          Table table = entry.requireTable();
          Table.Column column = table.identity().orElseThrow(() -> SqlError.of(7997, given));
          Table.Identity identity = Objects.requireNonNull(column.identity());
          Long last = last(s, identity);
          if (value != null) {
            // A table that never had a row starts at the new value, and any other one step after
            // it.
            long next =
                Long.parseLong(Conversions.text(s.store.scalar("SELECT " + value.render(s))))
                    + (last == null ? 0 : identity.step());
            s.server.define("ALTER SEQUENCE " + identity.sequence() + " RESTART WITH " + next);
          } else if (reseeds
              && s.store.scalar("SELECT 1 FROM " + table.storage() + " FETCH FIRST ROW ONLY")
                  != null) {
            Storage.catchUpIdentity(s, table, column);
          }
          if (!with.has("NO_INFOMSGS")) {
            s.interpreter.tell(7998, Objects.toString(last, "NULL"));
            s.interpreter.tell(2528);
          }
        });
  }
}
