package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The next version of a table, while a DDL statement puts it together. */
final class TableDraft {
  final Session session;
  final int id;
  Name name;
  private final List<Table.Column> columns = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();

  /** For each column that existing rows bring along, the H2 expression for its value. */
  private final Map<String, String> carried = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  final Set<String> statedNullable = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
  private final @Nullable Table previous;

  private TableDraft(Session session, int id, Name name, @Nullable Table previous) {
    this.session = session;
    this.id = id;
    this.name = name;
    this.previous = previous;
  }

  static TableDraft create(Session s, Name given) {
    Name name = ObjectRights.requireCreate(s, given, "CREATE TABLE");
    int id = s.catalog.create(name, "U");
    return new TableDraft(
        s, id, name.isTemporary() ? name : s.catalog.nameOf(id).orElseThrow(), null);
  }

  static TableDraft alter(Session s, Name name, int errorIfMissing) {
    if (s.catalog.peek(name).filter(entry -> !ObjectRights.mayAlter(s, entry)).isPresent()) {
      throw SqlError.of(1088, name);
    }
    Table table = s.catalog.table(name, Catalog.Access.DEFINE, errorIfMissing);
    TableDraft draft = new TableDraft(s, table.id(), table.name(), table);
    draft.columns.addAll(table.columns());
    draft.constraints.addAll(table.constraints());
    table
        .columns()
        .forEach(column -> draft.carried.put(column.name(), Text.identifier(column.name())));
    return draft;
  }

  Table current() {
    return new Table(id, name, "", columns, constraints);
  }

  void add(Table.Column column) {
    if (current().column(column.name()).isPresent()) {
      throw SqlError.of(2705, column.name(), name.object());
    }
    columns.add(column);
  }

  /** A new nullable column is NULL in existing rows, whatever its default, unless WITH VALUES. */
  void leaveNull(String column) {
    carried.put(column, "NULL");
  }

  void add(Constraint c) {
    if (c.kind() == Constraint.Kind.PRIMARY_KEY && current().primaryKey().isPresent()) {
      throw SqlError.of(1779, name.object());
    }
    if (constraints.stream().anyMatch(other -> other.name().equalsIgnoreCase(c.name()))) {
      throw c.isIndex() ? SqlError.of(1913, c.name(), name) : SqlError.of(2714, c.name());
    }
    for (String columnName : c.columns()) {
      Table.Column column =
          current().column(columnName).orElseThrow(() -> SqlError.of(1911, columnName));
      if (c.kind() == Constraint.Kind.PRIMARY_KEY && column.nullable()) {
        if (statedNullable.contains(columnName)
            || (previous != null && previous.column(columnName).isPresent())) {
          throw SqlError.of(8111, name.object());
        }
        alterColumn(columnName, column.type(), false);
      }
    }
    constraints.add(c);
  }

  boolean dropConstraint(String constraint, boolean index) {
    return constraints.removeIf(c -> c.isIndex() == index && c.name().equalsIgnoreCase(constraint));
  }

  void alterColumn(String columnName, SqlType type, boolean nullable) {
    Table.Column old = existing(columnName);
    columns.set(columns.indexOf(old), new Table.Column(old.name(), type, nullable, old.identity()));
  }

  boolean unmask(String column) {
    return constraints.removeIf(c -> c.kind() == Constraint.Kind.MASK && c.covers(column));
  }

  /** Switches the named foreign keys and checks, or with no names all of them. */
  void switchConstraints(List<String> names, Constraint.State state) {
    for (String wanted : names) {
      Constraint found =
          constraints.stream()
              .filter(c -> c.name().equalsIgnoreCase(wanted))
              .findFirst()
              .orElseThrow(() -> SqlError.of(4917, wanted).then(4916));
      if (!found.isSwitchable()) {
        throw SqlError.of(11415, wanted).then(4916);
      }
    }
    constraints.replaceAll(
        c ->
            c.isSwitchable()
                    && (names.isEmpty() || names.stream().anyMatch(c.name()::equalsIgnoreCase))
                    && (state != Constraint.State.UNTRUSTED
                        || c.state() == Constraint.State.DISABLED)
                ? c.in(state)
                : c);
  }

  void distrust() {
    distrustAllBut(List.of());
  }

  void distrustAllBut(List<Constraint> kept) {
    constraints.replaceAll(
        c ->
            c.isSwitchable() && c.state() == Constraint.State.TRUSTED && !kept.contains(c)
                ? c.in(Constraint.State.UNTRUSTED)
                : c);
  }

  void dropColumn(String column) {
    unmask(column);
    for (Constraint c : constraints) {
      if (c.covers(column) || c.checks(column)) {
        throw SqlError.of(5074, c.name(), column);
      }
    }
    columns.remove(existing(column));
    carried.remove(column);
    session.store.update(
        "DELETE FROM permissions WHERE class = 1 AND major = ? AND col = ?", id, column);
  }

  void renameColumn(String from, String to) {
    Table.Column old = current().column(from).orElseThrow(() -> SqlError.of(15248, "COLUMN"));
    if (!to.equalsIgnoreCase(from) && current().column(to).isPresent()) {
      throw SqlError.of(15335, to, "COLUMN");
    }
    if (constraints.stream().anyMatch(c -> c.checks(from))) {
      throw SqlError.of(15336, from);
    }
    if (ForeignKeys.to(session, current()).stream().anyMatch(l -> l.reference().covers(from))) {
      throw SqlError.unsupported("Renaming a column that a foreign key refers to");
    }
    columns.set(
        columns.indexOf(old), new Table.Column(to, old.type(), old.nullable(), old.identity()));
    constraints.replaceAll(c -> c.renaming(from, to));
    session.store.update(
        "UPDATE permissions SET col = ? WHERE class = 1 AND major = ? AND col = ?", to, id, from);
    carried.remove(from);
    carried.put(to, Text.identifier(from));
  }

  void rename(String to) {
    name = new Name(name.database(), name.schema(), to);
    if (session.catalog.find(name, Catalog.Access.DEFINE).filter(e -> e.id() != id).isPresent()) {
      throw SqlError.of(15335, to, "object");
    }
    session.store.update("UPDATE objects SET name = ? WHERE id = ?", to, id);
  }

  Table.Identity newIdentity(long seed, long step) {
    return new Table.Identity(seed, step, "S" + session.catalog.nextId());
  }

  /** Saves a version that has no rows and a fresh identity. */
  void truncate() {
    columns.replaceAll(c -> c.withFreshIdentity(session));
    install();
  }

  void save(Consumer<TableDraft> change) {
    change.accept(this);
    save();
  }

  Table save() {
    Table table = install();
    if (previous != null
        && !session
            .store
            .rows("SELECT 1 FROM " + previous.storage() + " FETCH FIRST ROW ONLY")
            .isEmpty()) {
      copyRows(previous, table);
      ForeignKeys.from(table).stream()
          .filter(link -> link.key().state() == Constraint.State.TRUSTED)
          .forEach(link -> ForeignKeys.check(session, link, "ALTER TABLE", "FOREIGN KEY"));
    }
    return table;
  }

  private Table install() {
    Table table =
        new Table(
            id,
            name,
            "T" + session.catalog.nextId(),
            List.copyOf(columns),
            List.copyOf(constraints));
    Storage.create(session, table, null);
    session.catalog.record(table);
    session.transaction.touch(session.catalog.databaseOf(name).orElseThrow(), table);
    if (previous != null) {
      session.transaction.reviewAtEnd(previous.storage());
    }
    return table;
  }

  private void copyRows(Table from, Table to) {
    try {
      session.store.update(
          "INSERT INTO "
              + to.storage()
              + " ("
              + Text.identifiers(List.copyOf(carried.keySet()))
              + ") SELECT "
              + String.join(", ", carried.values())
              + " FROM "
              + from.storage());
    } catch (H2Errors.Violation violation) {
      SqlError error = violation.explain(to, "ALTER TABLE");
      String column = String.valueOf(violation.getMessage());
      throw error.number == 515 && from.column(column).isEmpty()
          ? SqlError.of(4901, column, name.object())
          : error;
    }
  }

  private Table.Column existing(String column) {
    return current().column(column).orElseThrow(() -> SqlError.of(4924, column, name.object()));
  }
}
