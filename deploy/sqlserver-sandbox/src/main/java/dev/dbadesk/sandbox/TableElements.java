package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Parses the columns and constraints of CREATE TABLE and ALTER TABLE ADD. */
final class TableElements {
  private final Parser p;
  private final List<Consumer<TableDraft>> columns = new ArrayList<>();
  private final List<Consumer<TableDraft>> constraints = new ArrayList<>();

  /** Applied last, as one may refer to a key that the same statement declares further down. */
  private final List<Consumer<TableDraft>> foreignKeys = new ArrayList<>();

  private TableElements(Parser p) {
    this.p = p;
  }

  static Consumer<TableDraft> parse(Parser p) {
    TableElements elements = new TableElements(p);
    do {
      if (!elements.constraint(List.of())) {
        elements.column();
      }
    } while (p.accept(",") && !p.at(")"));
    return draft ->
        Stream.of(elements.columns, elements.constraints, elements.foreignKeys)
            .flatMap(List::stream)
            .forEach(step -> step.accept(draft));
  }

  private void column() {
    String name = p.name();
    if (p.at("AS")) {
      throw SqlError.unsupported("A computed column");
    }
    SqlType type = SqlType.parse(p, 1);
    String nullability = "";
    List<Integer> identity = List.of();
    boolean withValues = false;
    while (true) {
      if (p.at("NULL") || p.at("NOT NULL")) {
        nullability = p.oneOf("NULL", "NOT NULL");
      } else if (p.accept("IDENTITY")) {
        identity = p.at("(") ? p.parenthesized(p::integer) : List.of(1, 1);
      } else if (p.accept("MASKED")) {
        constraints.add(Masks.parse(p, name));
      } else if (p.accept("WITH VALUES")) {
        withValues = true;
      } else if (!collation(p)
          && !p.acceptAny("ROWGUIDCOL", "NOT FOR REPLICATION")
          && !constraint(List.of(name))) {
        break;
      }
    }
    addColumn(name, type, nullability, identity, withValues);
  }

  private void addColumn(
      String name, SqlType type, String nullability, List<Integer> identity, boolean withValues) {
    if (identity.size() == 1) {
      throw p.unexpected();
    }
    boolean nullable = !nullability.equals("NOT NULL") && identity.isEmpty();
    columns.add(
        draft -> {
          draft.add(
              new Table.Column(
                  name,
                  type,
                  nullable,
                  identity.isEmpty() ? null : draft.newIdentity(identity.get(0), identity.get(1))));
          if (nullability.equals("NULL")) {
            draft.statedNullable.add(name);
          }
          if (nullable && !withValues) {
            draft.leaveNull(name);
          }
        });
  }

  static boolean collation(Parser p) {
    if (!p.accept("COLLATE")) {
      return false;
    }
    String collation = Text.upper(p.name());
    if (!collation.contains("_CI_AS") && !collation.equals("DATABASE_DEFAULT")) {
      throw SqlError.unsupported("The collation " + collation);
    }
    return true;
  }

  /** {@code column} is the column being declared, or empty at the level of the table. */
  private boolean constraint(List<String> column) {
    String name = p.accept("CONSTRAINT") ? p.name() : "";
    if (p.at("PRIMARY KEY") || p.at("UNIQUE")) {
      var kind =
          p.oneOf("PRIMARY KEY", "UNIQUE").equals("UNIQUE")
              ? Constraint.Kind.UNIQUE
              : Constraint.Kind.PRIMARY_KEY;
      key(name, kind, column);
    } else if (p.accept("INDEX")) {
      key(
          p.name(),
          p.accept("UNIQUE") ? Constraint.Kind.UNIQUE_INDEX : Constraint.Kind.INDEX,
          column);
    } else if (p.accept("CHECK")) {
      int start = p.position();
      Sql condition = p.enclosed(() -> Expressions.condition(p));
      add(name, Constraint.Kind.CHECK, List.of(), condition, Declared.of(p.writtenSince(start)));
    } else if (p.accept("DEFAULT")) {
      int start = p.position();
      Sql value = Expressions.value(p);
      Declared declared = Declared.of(p.writtenSince(start));
      if (column.isEmpty()) {
        p.expect("FOR");
      }
      add(
          name,
          Constraint.Kind.DEFAULT,
          column.isEmpty() ? List.of(p.name()) : column,
          value,
          declared);
    } else if (p.accept("FOREIGN KEY") || p.at("REFERENCES")) {
      foreignKey(name, p.at("(") || column.isEmpty() ? p.parenthesized(p::name) : column);
    } else if (name.isEmpty()) {
      return false;
    } else {
      throw p.unexpected();
    }
    return true;
  }

  private void key(String name, Constraint.Kind kind, List<String> column) {
    String layout = p.oneOf("CLUSTERED", "NONCLUSTERED");
    List<String> descending = new ArrayList<>();
    List<String> on = p.at("(") || column.isEmpty() ? keyColumns(p, descending) : column;
    add(name, kind, on, Sql.of(), new Declared(layout, descending, List.of(), ""));
    storageOptions(p);
  }

  private void add(String name, Constraint.Kind kind, List<String> on, Sql sql, Declared declared) {
    constraints.add(
        draft ->
            draft.add(
                new Constraint(nameOr(name, kind, draft), kind, on, sql.render(draft.session), null)
                    .as(declared)));
  }

  private void foreignKey(String given, List<String> on) {
    p.expect("REFERENCES");
    Name target = Name.parse(p);
    List<String> listed = p.at("(") ? p.parenthesized(p::name) : List.of();
    p.accept("ON UPDATE NO ACTION");
    boolean cascades = p.oneOf("ON DELETE CASCADE", "ON DELETE NO ACTION").endsWith("CASCADE");
    p.accept("ON UPDATE NO ACTION");
    if (p.at("ON UPDATE") || p.at("ON DELETE")) {
      throw SqlError.unsupported("This foreign key action");
    }
    foreignKeys.add(
        draft -> {
          String name = nameOr(given, Constraint.Kind.FOREIGN_KEY, draft);
          Catalog.Entry entry =
              draft
                  .session
                  .catalog
                  .find(target, Catalog.Access.WRITE)
                  .orElseThrow(() -> SqlError.of(1767, name, target));
          Table parent = entry.id() == draft.id ? draft.current() : entry.table();
          if (parent == null) {
            throw SqlError.of(1767, name, target);
          }
          List<String> keys =
              listed.isEmpty()
                  ? parent.primaryKey().map(Constraint::columns).orElse(listed)
                  : listed;
          if (keys.size() != on.size()
              || parent.constraints().stream()
                  .noneMatch(
                      c ->
                          c.isUnique()
                              && c.columns().size() == keys.size()
                              && keys.stream().allMatch(c::covers))) {
            throw SqlError.of(1776, target, name);
          }
          // SQL Server does not enforce the foreign keys of a temporary table either.
          if (!draft.name.isTemporary()) {
            draft.add(
                new Constraint(
                    name,
                    Constraint.Kind.FOREIGN_KEY,
                    on,
                    "",
                    new Constraint.Reference(parent.id(), keys, cascades)));
          }
        });
  }

  private static String nameOr(String given, Constraint.Kind kind, TableDraft draft) {
    return given.isEmpty()
        ? kind.code + "__" + draft.id + "__" + draft.session.catalog.nextId()
        : given;
  }

  /** Also adds to {@code descending} those that are. */
  static List<String> keyColumns(Parser p, List<String> descending) {
    return p.parenthesized(
        () -> {
          String column = p.name();
          if (p.oneOf("ASC", "DESC").equals("DESC")) {
            descending.add(column);
          }
          return column;
        });
  }

  static void storageOptions(Parser p) {
    while (true) {
      if (p.at("WITH (")) {
        Sources.hints(p);
      } else if (p.acceptAny("ON", "TEXTIMAGE_ON", "WITH FILLFACTOR =")) {
        p.next();
      } else {
        return;
      }
    }
  }
}
