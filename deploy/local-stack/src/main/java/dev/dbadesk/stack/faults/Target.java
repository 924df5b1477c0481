package dev.dbadesk.stack.faults;

import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** A sandbox instance of the run, with its sysadmin's login. */
public record Target(String name, SandboxInstance sandbox, JdbcLogin login) {
  void execute(String... batches) throws SQLException {
    try (Connection connection = login.connect()) {
      Sql.execute(connection, batches);
    }
  }

  List<String> column(String query) throws SQLException {
    try (Connection connection = login.connect()) {
      return Sql.column(connection, query);
    }
  }
}
