package dev.dbadesk.sandbox;

import java.util.List;

/** The SELECT statement in its three forms: for the client, into variables and into a table. */
final class Selects {
  private Selects() {}

  static Command parse(Parser p) {
    Queries.Query query = Queries.query(p);
    Sql sql = query.sql();
    checkColumns(p, sql);
    Name into = query.into();
    if (into != null) {
      return s -> into(s, into, sql);
    }
    List<String> targets = query.targets();
    boolean accumulates = targets.stream().anyMatch(p.variablesRead::contains);
    return s -> {
      Store.Result result = s.transaction.read(() -> s.store.query(sql.render(s)));
      if (targets.isEmpty()) {
        s.reply.rows(result);
      } else if (accumulates && result.rows().size() > 1) {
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
}
