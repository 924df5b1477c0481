package dev.dbadesk.sandbox;

import com.microsoft.sqlserver.jdbc.SQLServerConnection;
import com.microsoft.sqlserver.jdbc.SQLServerError;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Talks to the sandbox through Microsoft's driver and writes down all that comes back. */
final class Client implements AutoCloseable {
  static final List<Login> LOGINS =
      List.of(
          new Login("sa", "pässword", Login.Role.SYSADMIN),
          new Login("deployer", "pässword", Login.Role.DEPLOYER),
          new Login("reader", "pässword", Login.Role.READER));

  final Connection connection;
  final java.sql.Statement statement;
  final List<String> transcript = new CopyOnWriteArrayList<>();

  Client(SandboxInstance instance, String user, String database) throws SQLException {
    this(
        DriverManager.getConnection(
            instance.jdbcUrl()
                + ";socketTimeout=60000;connectRetryCount=0;databaseName="
                + database,
            user,
            "pässword"));
    connection
        .unwrap(SQLServerConnection.class)
        .setServerMessageHandler(
            message -> {
              SQLServerError e = message.getSQLServerMessage();
              if (e.getErrorSeverity() > 10) {
                transcript.add(
                    ("error "
                            + e.getErrorNumber()
                            + " line "
                            + e.getLineNumber()
                            + " "
                            + e.getProcedureName())
                        .strip());
              } else if (e.getErrorNumber() != 5701) {
                transcript.add("print " + e.getErrorMessage());
              }
              return message;
            });
  }

  Client(Connection connection) throws SQLException {
    this.connection = connection;
    statement = connection.createStatement();
  }

  /** Runs a batch and returns its rows, non-zero counts, messages and errors, in order. */
  String run(String sql) {
    transcript.clear();
    for (boolean first = true; ; first = false) {
      try {
        if (first ? statement.execute(sql) : statement.getMoreResults()) {
          readRows(statement.getResultSet());
        } else if (statement.getUpdateCount() > 0) {
          transcript.add("count " + statement.getUpdateCount());
        } else if (statement.getUpdateCount() < 0) {
          return String.join("; ", transcript);
        }
      } catch (SQLException e) {
        if (e.getErrorCode() == 0) {
          return "driver: " + e.getMessage();
        }
      }
    }
  }

  private void readRows(ResultSet rows) throws SQLException {
    while (rows.next()) {
      List<String> values = new ArrayList<>();
      for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
        values.add(rows.getString(i));
      }
      transcript.add(String.join(",", values));
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
