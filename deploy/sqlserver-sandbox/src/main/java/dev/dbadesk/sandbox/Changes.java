package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** INSERT, UPDATE and DELETE. */
final class Changes {
  private interface Translation {
    String sql(Session s, Table table);
  }

  private record Assignment(String column, Sql value) {}

  /** The table to change, and the FROM and WHERE clauses that pick its rows. */
  private record Selection(Name table, String alias, @Nullable Sql from, Sql where) {}

  private Changes() {}

  static void register(Grammar grammar) {
    grammar.add("INSERT", Changes::insert);
    grammar.add("INSERT BULK", BulkLoad::parse);
    grammar.add("UPDATE", Changes::update);
    grammar.add("DELETE", Changes::delete);
  }

  private static Name target(Parser p) {
    Name name = Sources.tableName(p);
    if (p.at("WITH")) {
      Sources.hints(p);
    }
    return name;
  }

  private static Command insert(Parser p) {
    p.accept("INTO");
    Name name = target(p);
    List<String> listed = p.at("(") && !p.at("( SELECT") ? p.parenthesized(p::name) : List.of();
    if (p.at("EXEC") || p.at("EXECUTE")) {
      throw SqlError.unsupported("INSERT ... EXEC");
    }
    boolean defaults = p.accept("DEFAULT VALUES");
    Sql rows =
        defaults ? Sql.of() : p.accept("VALUES") ? values(p, listed.size()) : Queries.subquery(p);
    Translation insert =
        (s, table) -> {
          List<String> columns =
              listed.isEmpty()
                  ? table.columns().stream()
                      .filter(c -> c.identity() == null)
                      .map(Table.Column::name)
                      .toList()
                  : listed;
          return "INSERT INTO "
              + table.storage()
              + (defaults
                  ? " DEFAULT VALUES"
                  : " (" + Text.identifiers(columns) + ") " + rows.render(s));
        };
    return change(
        p,
        name,
        "INSERT",
        List.of(),
        Reply.INSERT,
        insert,
        (s, table) -> runInsert(s, table, listed, insert.sql(s, table)));
  }

  private static Sql values(Parser p, int columns) {
    return Sql.of(
        "VALUES ",
        p.list(
            () -> {
              List<Sql> row = p.parenthesized(() -> Expressions.valueOrDefault(p));
              if (columns > 0 && row.size() != columns) {
                throw SqlError.of(row.size() < columns ? 109 : 110);
              }
              return Sql.of("(", row, ")");
            }));
  }

  private static long runInsert(Session s, Table table, List<String> listed, String sql) {
    Table.Column identity = table.identity().orElse(null);
    boolean explicit =
        identity != null && listed.stream().anyMatch(identity.name()::equalsIgnoreCase);
    if (identity != null && explicit != (s.options.identityInsert == table.id())) {
      throw SqlError.of(explicit ? 544 : 545, table.name().object());
    }
    List<Row> rows = s.store.rows("SELECT * FROM FINAL TABLE (" + sql + ")");
    ForeignKeys.checkInserted(s, table, rows);
    if (identity != null && !rows.isEmpty()) {
      s.identity = rows.get(rows.size() - 1).get(table.columns().indexOf(identity));
      s.frame.identity = s.identity;
      if (explicit) {
        Storage.catchUpIdentity(s, table, identity);
      }
    }
    return rows.size();
  }

  private static Command update(Parser p) {
    if (p.at("STATISTICS")) {
      throw SqlError.unsupported("UPDATE STATISTICS");
    }
    Sql limit = Queries.top(p);
    Name name = target(p);
    p.expect("SET");
    List<Assignment> assignments =
        p.list(
            () -> {
              if (p.at(Token.Kind.VARIABLE)) {
                throw SqlError.unsupported("Setting a variable in an UPDATE");
              }
              String column = Name.parse(p).object();
              return new Assignment(
                  column,
                  Expressions.assigned(p, new Sql.ColumnReference(List.of(name.object(), column))));
            });
    Selection rows = selection(p, name);
    List<String> columns = assignments.stream().map(Assignment::column).toList();
    Translation update = (s, table) -> updateSql(table, assignments, rows, limit).render(s);
    return change(
        p,
        rows.table(),
        "UPDATE",
        columns,
        Reply.UPDATE,
        update,
        (s, table) -> {
          for (String column : columns) {
            if (table.column(column).map(Table.Column::identity).isPresent()) {
              throw SqlError.of(8102, column);
            }
          }
          long count = s.store.update(update.sql(s, table));
          ForeignKeys.checkUpdated(s, table, columns);
          return count;
        });
  }

  private static Sql updateSql(
      Table table, List<Assignment> assignments, Selection rows, Sql limit) {
    Sql from = rows.from();
    List<Sql> sets = new ArrayList<>();
    List<Sql> values = new ArrayList<>();
    for (Assignment assignment : assignments) {
      String name = "v" + values.size();
      values.add(Sql.of(assignment.value(), " AS ", name));
      sets.add(
          Sql.of(
              Text.identifier(assignment.column()),
              " = ",
              from == null ? assignment.value() : "chosen." + name));
    }
    if (from == null) {
      return Sql.of(
          "UPDATE ", table.storage(), " ", rows.alias(), " SET ", sets, rows.where(), limit);
    }
    String id = rows.alias() + "._ROWID_";
    Sql chosen =
        Sql.of("SELECT DISTINCT ON (", id, ") ", id, " AS chosen_row, ", values, " FROM ", from);
    Sql merge =
        Sql.of("MERGE INTO ", table.storage(), " USING (", chosen, rows.where(), limit, ")");
    return Sql.of(
        merge,
        " chosen ON ",
        table.storage(),
        "._ROWID_ = chosen_row WHEN MATCHED THEN UPDATE SET ",
        sets);
  }

  private static Command delete(Parser p) {
    Sql limit = Queries.top(p);
    p.accept("FROM");
    Selection rows = selection(p, target(p));
    Sql from = rows.from();
    Sql filter =
        from == null
            ? Sql.of(rows.alias(), rows.where())
            : Sql.of(
                "WHERE _ROWID_ IN (SELECT ",
                rows.alias(),
                "._ROWID_ FROM ",
                from,
                rows.where(),
                ")");
    Translation delete =
        (s, table) -> Sql.of("DELETE FROM ", table.storage(), " ", filter, limit).render(s);
    return change(
        p,
        rows.table(),
        "DELETE",
        List.of(),
        Reply.DELETE,
        delete,
        (s, table) -> {
          long count = s.store.update(delete.sql(s, table));
          ForeignKeys.checkDeleted(s, table);
          return count;
        });
  }

  private static Selection selection(Parser p, Name name) {
    String alias = Text.identifier(name.object());
    if (!p.accept("FROM")) {
      return new Selection(name, alias, null, Queries.where(p));
    }
    Map<String, Name> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Sql from = Sources.from(p, tables);
    Name aliased = tables.get(name.object());
    if (aliased == null || aliased.equals(Sources.DERIVED)) {
      throw SqlError.unsupported("A FROM clause that does not name the changed table or its alias");
    }
    return new Selection(aliased, alias, from, Queries.where(p));
  }

  private static Command change(
      Parser p,
      Name name,
      String verb,
      List<String> assigned,
      int command,
      Translation translation,
      BiFunction<Session, Table, Long> work) {
    if (p.accept("OPTION")) {
      p.skipParentheses();
    }
    List<Sql.ColumnReference> references = p.columnsRead;
    Selects.checkColumns(
        p, s -> translation.sql(s, s.catalog.table(name, Catalog.Access.READ, 208)));
    return s -> {
      s.transaction.write(
          () -> {
            Catalog.Entry entry =
                s.catalog
                    .find(name, Catalog.Access.WRITE)
                    .orElseThrow(() -> SqlError.of(208, name));
            Table table = entry.requireTable();
            ObjectRights.require(s, entry, verb, assigned);
            List<String> read =
                verb.equals("INSERT")
                    ? List.of()
                    : ObjectRights.columnsRead(entry, name.object(), references);
            if (!read.isEmpty()) {
              ObjectRights.require(s, entry, "SELECT", read);
            }
            try {
              s.rowCount = work.apply(s, table);
            } catch (H2Errors.Violation violation) {
              throw violation.explain(table, verb);
            }
          });
      s.counted(command, s.rowCount);
    };
  }
}
