package dev.dbadesk.system.harness;

import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A sandbox instance, as its sysadmin sees it. */
public record Server(String name, SandboxInstance sandbox, JdbcLogin login) {
  public void execute(String... batches) throws SQLException {
    try (Connection connection = login.connect()) {
      Sql.execute(connection, batches);
    }
  }

  /** The first column of each row, as text. */
  public List<String> column(String database, String query) throws SQLException {
    try (Connection connection = login.connect(database)) {
      return Sql.column(connection, query);
    }
  }

  public List<String> userDatabases() throws SQLException {
    return column("master", "SELECT name FROM sys.databases WHERE database_id > 4 ORDER BY name");
  }

  /** Drops every user database, forgets its backups, and undoes what a test set. */
  public Server emptied() throws SQLException {
    sandbox.resetSettings();
    for (String online :
        column("master", "SELECT name FROM sys.databases WHERE database_id > 4 AND state = 0")) {
      execute("ALTER DATABASE " + quoted(online) + " SET SINGLE_USER WITH ROLLBACK IMMEDIATE");
    }
    for (String database : userDatabases()) {
      execute("DROP DATABASE " + quoted(database));
    }
    execute("DELETE FROM msdb.dbo.backupset");
    return this;
  }

  public static String quoted(String name) {
    return "[" + name.replace("]", "]]") + "]";
  }
}
