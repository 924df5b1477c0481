package dev.dbadesk.verifier.engine;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.runs.RunLog;
import dev.dbadesk.sqlserver.Output;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.List;

/** Removes a lent copy and its logins, whatever scripts have done to it. Safe to repeat. */
record Eviction(Session session, RunLog log) {
  private static final int STILL_LOGGED_IN = 15434;

  /** A script can rename the copy or move its files, but not give it another owner. */
  void evict(Tenant tenant, String firstFile) throws SQLException {
    List<String> owned =
        session.query(
            SqlText.of("owned-databases", Quote.text(tenant.owner())),
            row -> row.getString("name"));
    for (DatabaseInfo database : DatabaseInfo.all(session)) {
      if (database.hasFile(firstFile) || owned.contains(database.name())) {
        drop(database);
      }
    }
    dropLogin(tenant.login());
    dropLogin(tenant.owner());
  }

  private void drop(DatabaseInfo database) throws SQLException {
    // An offline database would leave its files behind.
    boolean online =
        database.isOnline()
            || (database.state().equals("OFFLINE")
                && tried(DatabaseSql.setAccess(database.name(), "ONLINE")));
    session.executeLong(DatabaseSql.drop(database.name(), online), Output.NONE);
    log.note("Dropped the copy " + database.name() + ".");
  }

  private void dropLogin(String login) throws SQLException {
    String drop =
        "IF SUSER_ID(%s) IS NOT NULL DROP LOGIN %s;"
            .formatted(Quote.text(login), Quote.name(login));
    try {
      session.execute(drop);
    } catch (ServerException e) {
      if (e.getErrorCode() != STILL_LOGGED_IN) {
        throw e;
      }
      for (int id :
          session.query(
              SqlText.of("login-sessions", Quote.text(login)), row -> row.getInt("session_id"))) {
        tried("KILL " + id + ";");
      }
      session.execute("WAITFOR DELAY '00:00:01';\n" + drop);
    }
  }

  private boolean tried(String statement) throws SQLException {
    try {
      session.execute(statement);
      return true;
    } catch (ServerException e) {
      log.note(statement + " failed: " + e.getMessage());
      return false;
    }
  }
}
