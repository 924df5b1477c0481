package dev.dbadesk.executor.restorepoint;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;

/** The database that a point is taken of, as the server has it. */
record Subject(String name, String recovery, String access, boolean cdc) {
  static Subject read(Session session, String database) throws Refusal, SQLException {
    if (DatabaseInfo.isSystem(database)) {
      throw new Refusal(
          "It covers one user database, and "
              + database
              + " is a system database. Give the one that the scripts change as database.");
    }
    return session
        .query(
            SqlText.of("restore-point-facts", Quote.text(database)),
            row ->
                new Subject(
                    row.getString("name"),
                    row.getString("recovery_model_desc"),
                    row.getString("user_access_desc"),
                    row.getBoolean("is_cdc_enabled")))
        .stream()
        .findFirst()
        .orElseThrow(() -> new Refusal("There is no such database."));
  }
}
