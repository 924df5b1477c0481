package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The SELECT statement in its three forms: for the client, into variables and into a table. */
final class Selects {
  private Selects() {}

  static Command parse(Parser p) {
    int start = p.position();
    Queries.Query query = Queries.query(p);
    Sql sql = query.sql();
    if (p.isNewShape(start)) {
      checkColumns(p, sql);
    }
    Name into = query.into();
    if (into != null) {
      return s -> into(s, into, sql);
    }
    List<String> targets = query.targets();
    boolean accumulates = targets.stream().anyMatch(p.variablesRead::contains);
    if (targets.isEmpty()) {
      return (Command.Query) s -> s.counted(Reply.SELECT, s.transaction.read(() -> send(s, sql)));
    }
    return s -> {
      Store.Result result = s.transaction.read(() -> s.store.query(sql.render(s)));
      if (accumulates && result.rows().size() > 1) {
        throw SqlError.unsupported("A SELECT that builds up a variable over several rows");
      } else {
        for (Row row : result.rows()) {
          for (int i = 0; i < row.size(); i++) {
            s.frame.variable(targets.get(i)).set(row.get(i));
          }
        }
      }
      s.counted(Reply.SELECT, result.rows().size());
    };
  }

  /**
   * SQL Server resolves the columns of tables that already exist before the batch starts. That is
   * why a script needs a GO between adding a column and using it.
   */
  static void checkColumns(Parser p, Sql sql) {
    if (p.changesDatabase || p.statements == 1) {
      return;
    }
    p.checks.add(
        new Statement(
            p.statementLine,
            s -> {
              try {
                s.catalog.withoutLocks(() -> s.store.compile(sql.render(s)));
              } catch (SqlError e) {
                if (e.number == 207) {
                  throw e;
                }
              }
            }));
  }

  private static void into(Session s, Name name, Sql query) {
    s.transaction.write(
        () -> {
          String sql = query.render(s);
          s.transaction.minimallyLogged |= !name.isTemporary();
          TableDraft draft = TableDraft.create(s, name);
          for (Store.Heading heading :
              s.store.query("SELECT * FROM (" + sql + ") q WHERE FALSE").headings()) {
            draft.add(new Table.Column(heading.name(), heading.type(), true, null));
          }
          s.rowCount = s.store.update("INSERT INTO " + draft.save().storage() + " " + sql);
        });
    s.counted(Reply.INSERT, s.rowCount);
  }

  private static long send(Session s, Sql query) {
    boolean headingsOnly = s.options.isOn("FMTONLY");
    long count =
        s.store.stream(
            query.render(s),
            headingsOnly ? 1 : s.options.rowLimit,
            headings -> {
              Consumer<Row> rows =
                  s.reply.columns(headings.stream().map(heading -> describe(s, heading)).toList());
              return row -> {
                s.checkInterrupted();
                if (!headingsOnly) {
                  rows.accept(row);
                }
              };
            });
    return headingsOnly ? 0 : count;
  }

  /** A plain column of a user's table has its declared type, where H2 has only a near one. */
  private static Table.Column describe(Session s, Store.Heading heading) {
    Optional<Table.Column> declared =
        s.catalog.stored(heading.storage()).flatMap(table -> table.column(heading.column()));
    return new Table.Column(
        heading.name(),
        declared
            .map(Table.Column::type)
            .filter(type -> OldTypes.covers(type) || type.family() == SqlType.Family.INTEGER)
            .orElse(heading.type()),
        true,
        declared.map(Table.Column::identity).orElse(null));
  }
}
