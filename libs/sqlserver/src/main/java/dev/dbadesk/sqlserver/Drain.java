package dev.dbadesk.sqlserver;

import com.microsoft.sqlserver.jdbc.ISQLServerMessage;
import com.microsoft.sqlserver.jdbc.ISQLServerMessageHandler;
import com.microsoft.sqlserver.jdbc.SQLServerException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Runs one batch and reads every result and row of it. The driver throws only as far as it has read
 * and discards the rest on close, so anything less can miss an error.
 */
final class Drain implements ISQLServerMessageHandler {
  private final Output output;
  private @Nullable ServerMessage firstError;

  Drain(Output output) {
    this.output = output;
  }

  @Override
  public @Nullable ISQLServerMessage messageHandler(ISQLServerMessage message) {
    ServerMessage said = ServerMessage.of(message.getSQLServerMessage());
    if (!message.isErrorMessage()) {
      output.info(said);
      // Dropped, or the driver would keep every PRINT in memory as a warning.
      return null;
    }
    if (firstError == null) {
      firstError = said;
    }
    output.error(said);
    // Unchanged, or the driver would report the end of the results early.
    return message;
  }

  BatchResult run(Connection connection, Statement statement, String text) {
    for (boolean first = true; ; first = false) {
      try {
        if (first ? statement.execute(text) : statement.getMoreResults()) {
          readRows(statement.getResultSet());
        } else if (!readCount(statement)) {
          return new BatchResult(firstError, null);
        }
      } catch (SQLException e) {
        if (!(e instanceof SQLServerException driver)
            || driver.getSQLServerError() == null
            || isClosed(connection)) {
          return new BatchResult(firstError, e);
        }
        // The batch may go on after an error. The handler has as a rule seen this one already.
        if (firstError == null) {
          messageHandler(driver.getSQLServerError());
        }
      }
    }
  }

  private void readRows(ResultSet rows) throws SQLException {
    output.columns(rows);
    long count = 0;
    while (rows.next()) {
      output.row(rows);
      count++;
    }
    output.rowsReturned(count);
  }

  private boolean readCount(Statement statement) throws SQLException {
    long count = statement.getLargeUpdateCount();
    if (count >= 0) {
      output.rowsAffected(count);
    }
    return count != -1;
  }

  private static boolean isClosed(Connection connection) {
    try {
      return connection.isClosed();
    } catch (SQLException e) {
      return true;
    }
  }
}
