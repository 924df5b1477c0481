package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;

/** DDL for tables and indexes. */
final class TableStatements {
  private TableStatements() {}

  static void register(Grammar grammar) {
    grammar.add("CREATE TABLE", TableStatements::create);
    grammar.add("ALTER TABLE", TableStatements::alter);
    grammar.add("DROP TABLE", p -> drop(p, "table", "U"));
    grammar.add("TRUNCATE TABLE", TableStatements::truncate);
    grammar.add("DROP INDEX", TableStatements::dropIndex);
    for (String layout : List.of("", "CLUSTERED ", "NONCLUSTERED ")) {
      grammar.add(
          "CREATE " + layout + "INDEX", p -> createIndex(p, Constraint.Kind.INDEX, layout.strip()));
      grammar.add(
          "CREATE UNIQUE " + layout + "INDEX",
          p -> createIndex(p, Constraint.Kind.UNIQUE_INDEX, layout.strip()));
    }
  }

  static Command ddl(Consumer<Session> work) {
    return s -> {
      s.transaction.write(() -> work.accept(s));
      s.rowCount = 0;
      s.reply.statementEnded(Reply.DDL, 0, false);
    };
  }

  /** DDL that changes the current database's catalog, but none of its objects. */
  static Command ddlHere(Consumer<Session> work) {
    return ddl(
        s -> {
          s.transaction.update(s.database);
          work.accept(s);
        });
  }

  private static Command edit(Function<Session, TableDraft> open, Consumer<TableDraft> change) {
    return ddl(s -> open.apply(s).save(change));
  }

  private static Command create(Parser p) {
    Name name = Name.parse(p);
    Consumer<TableDraft> elements = p.enclosed(() -> TableElements.parse(p));
    TableElements.storageOptions(p);
    return edit(s -> TableDraft.create(s, name), elements);
  }

  /** A table variable exists from the start of its batch, whether or not DECLARE is reached. */
  static Command declare(Parser p, String variable) {
    Name name = new Name("", "@" + UUID.randomUUID(), variable);
    if (p.tableVariables.put(variable, name) != null || p.variables.containsKey(variable)) {
      throw SqlError.of(134, variable);
    }
    Consumer<TableDraft> elements = p.enclosed(() -> TableElements.parse(p));
    Command create = s -> s.transaction.atomically(() -> TableDraft.create(s, name).save(elements));
    p.checks.add(new Statement(p.statementLine, create));
    return (Command.Flow) s -> {};
  }

  private static Command alter(Parser p) {
    Name name = Name.parse(p);
    String with = p.oneOf("WITH CHECK", "WITH NOCHECK");
    Consumer<TableDraft> change =
        p.at("CHECK") || p.at("NOCHECK") ? switching(p, with.equals("WITH CHECK")) : alteration(p);
    return edit(
        s -> TableDraft.alter(s, name, 4902),
        draft -> {
          List<Constraint> before = List.copyOf(draft.current().constraints());
          change.accept(draft);
          if (with.equals("WITH NOCHECK")) {
            draft.distrustAllBut(before);
          }
        });
  }

  private static Consumer<TableDraft> switching(Parser p, boolean checksRows) {
    Constraint.State state =
        p.expectOneOf("CHECK CONSTRAINT", "NOCHECK CONSTRAINT").startsWith("NO")
            ? Constraint.State.DISABLED
            : checksRows ? Constraint.State.TRUSTED : Constraint.State.UNTRUSTED;
    List<String> names = p.accept("ALL") ? List.of() : p.list(p::name);
    return draft -> draft.switchConstraints(names, state);
  }

  private static Consumer<TableDraft> alteration(Parser p) {
    if (p.at("SET")) {
      throw SqlError.unsupported("ALTER TABLE ... SET");
    }
    String action = p.expectOneOf("ADD", "ALTER COLUMN", "DROP COLUMN", "DROP CONSTRAINT", "DROP");
    if (action.equals("ADD")) {
      return TableElements.parse(p);
    }
    if (action.equals("ALTER COLUMN")) {
      String column = p.name();
      if (p.accept("ADD MASKED")) {
        return Masks.parse(p, column);
      }
      if (p.accept("DROP MASKED")) {
        return draft -> {
          if (!draft.unmask(column)) {
            throw SqlError.of(16007, column);
          }
        };
      }
      SqlType type = SqlType.parse(p, 1);
      TableElements.collation(p);
      boolean nullable = !p.oneOf("NULL", "NOT NULL").equals("NOT NULL");
      return draft -> draft.alterColumn(column, type, nullable);
    }
    boolean optional = p.accept("IF EXISTS");
    List<String> names = p.list(p::name);
    return draft -> {
      for (String name : names) {
        if (action.equals("DROP COLUMN")) {
          if (!optional || draft.current().column(name).isPresent()) {
            draft.dropColumn(name);
          }
          continue;
        }
        if (!draft.dropConstraint(name, false) && !optional) {
          throw SqlError.of(3728, name);
        }
      }
    };
  }

  static int rename(Session s, List<Argument> arguments) {
    var a = Procedures.bind("sp_rename", List.of("@objname", "@newname", "@objtype"), arguments);
    Name old = Name.ofText(Procedures.text(a, "@objname", ""));
    String to = Procedures.text(a, "@newname", "");
    String type = Text.upper(Procedures.text(a, "@objtype", "OBJECT"));
    boolean column = type.equals("COLUMN") || (a.size() < 3 && s.catalog.peek(old).isEmpty());
    Name table = column ? new Name("", old.database(), old.schema()) : old;
    if (!type.matches("OBJECT|COLUMN")
        || table.isTemporary()
        || to.isEmpty()
        || to.startsWith("#")) {
      throw SqlError.unsupported("This use of sp_rename");
    }
    Consumer<TableDraft> change =
        column ? d -> d.renameColumn(old.object(), to) : d -> d.rename(to);
    s.transaction.write(() -> TableDraft.alter(s, table, 15225).save(change));
    s.interpreter.inform(15477, 0, 1, "Caution: a new name can break scripts and procedures.");
    return 0;
  }

  static Command drop(Parser p, String noun, String type) {
    boolean optional = p.accept("IF EXISTS");
    List<Name> names = p.list(() -> Name.parse(p));
    return ddl(
        s -> {
          for (Name name : names) {
            Optional<Catalog.Entry> entry = s.catalog.find(name, Catalog.Access.DEFINE);
            if (entry.isEmpty() && optional) {
              continue;
            }
            if (entry.isEmpty()
                || !entry.get().type().equals(type)
                || !ObjectRights.mayDrop(s, entry.get())) {
              throw SqlError.of(3701, noun, name);
            }
            refuseIfReferenced(s, entry.get().id(), 3726, name);
            s.catalog.drop(entry.get().id());
          }
        });
  }

  private static Command truncate(Parser p) {
    Name name = Name.parse(p);
    return ddl(
        s -> {
          TableDraft draft = TableDraft.alter(s, name, 4701);
          refuseIfReferenced(s, draft.id, 4712, name);
          draft.truncate();
        });
  }

  private static void refuseIfReferenced(Session s, int id, int error, Name name) {
    if (!s.store
        .rows("SELECT 1 FROM objects WHERE referenced = ? AND parent <> referenced", id)
        .isEmpty()) {
      throw SqlError.of(error, name);
    }
  }

  private static Command createIndex(Parser p, Constraint.Kind kind, String layout) {
    String name = p.name();
    p.expect("ON");
    Name table = Name.parse(p);
    List<String> descending = new ArrayList<>();
    List<String> columns = TableElements.keyColumns(p, descending);
    List<String> included = p.accept("INCLUDE") ? p.parenthesized(p::name) : List.of();
    boolean filtered = p.accept("WHERE");
    int start = p.position();
    if (filtered && kind == Constraint.Kind.UNIQUE_INDEX) {
      boolean enclosed = p.accept("(");
      if (!columns.equals(List.of(p.name())) || !p.accept("IS NOT NULL") || p.at("AND")) {
        throw SqlError.unsupported("This filter on a unique index");
      }
      if (enclosed) {
        p.expect(")");
      }
    } else if (filtered) {
      Expressions.condition(p);
    }
    Declared declared =
        new Declared(layout, descending, included, filtered ? p.writtenSince(start) : "");
    TableElements.storageOptions(p);
    return edit(
        s -> TableDraft.alter(s, table, 1088),
        draft -> {
          for (String column : included) {
            if (draft.current().column(column).isEmpty()) {
              throw SqlError.of(1911, column);
            }
          }
          draft.add(
              new Constraint(name, kind, columns, filtered ? "NULLS DISTINCT" : "", null)
                  .as(declared));
        });
  }

  private static Command dropIndex(Parser p) {
    boolean optional = p.accept("IF EXISTS");
    Name index = Name.parse(p);
    Name table = p.accept("ON") ? Name.parse(p) : new Name("", index.database(), index.schema());
    return ddl(
        s -> {
          TableDraft draft =
              s.catalog.peek(table).isPresent() ? TableDraft.alter(s, table, 1088) : null;
          if (draft != null && draft.dropConstraint(index.object(), true)) {
            draft.save();
          } else if (!optional) {
            throw SqlError.of(3701, "index", table + "." + index.object());
          }
        });
  }
}
