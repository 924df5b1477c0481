package dev.dbadesk.verifier.refresh;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Where an {@link Adoption} plays out: on the target, or on paper for a preview. */
interface Stage {
  DatabaseFacts facts(String database) throws SQLException;

  /** The database's DDL triggers that are on. */
  List<String> triggers(String database) throws SQLException;

  void send(String statement) throws Refusal, SQLException;

  void run(ScriptSet scripts, String database) throws Refusal, SQLException, IOException;

  static List<String> triggers(Session session, String database) throws SQLException {
    return session.query(
        SqlText.of("ddl-triggers", Quote.name(database)), row -> row.getString("name"));
  }
}
