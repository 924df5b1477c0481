package dev.dbadesk.messaging;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/**
 * For the few statements that run once for every step of a request. Jdbi's setting up of a
 * statement and binding of its values cost more than PostgreSQL's running of one so small.
 */
public final class PlainJdbc {
  /** Reads one row. */
  @FunctionalInterface
  interface RowReader<T> {
    T read(ResultSet row) throws SQLException;
  }

  /** Of Jdbi's family, so that {@link Database#isOutage} judges it like any other. */
  private static final class StatementFailedException extends JdbiException {
    private static final long serialVersionUID = 1;

    StatementFailedException(SQLException cause) {
      super(cause);
    }
  }

  private PlainJdbc() {}

  /** Runs the statement for each list of values, in order and in one round trip. */
  public static void batch(Handle transaction, String sql, List<List<@Nullable Object>> rows) {
    if (rows.isEmpty()) {
      return;
    }
    try (PreparedStatement statement = transaction.getConnection().prepareStatement(sql)) {
      for (List<@Nullable Object> values : rows) {
        bind(statement, values);
        statement.addBatch();
      }
      statement.executeBatch();
    } catch (SQLException e) {
      throw new StatementFailedException(e);
    }
  }

  static <T> Optional<T> firstRow(
      Handle handle, String sql, List<? extends @Nullable Object> values, RowReader<T> reader) {
    try (PreparedStatement statement = handle.getConnection().prepareStatement(sql)) {
      bind(statement, values);
      try (ResultSet row = statement.executeQuery()) {
        return row.next() ? Optional.of(reader.read(row)) : Optional.empty();
      }
    } catch (SQLException e) {
      throw new StatementFailedException(e);
    }
  }

  private static void bind(PreparedStatement statement, List<? extends @Nullable Object> values)
      throws SQLException {
    int index = 1;
    for (Object value : values) {
      statement.setObject(
          index++, value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value);
    }
  }
}
