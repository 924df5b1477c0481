package dev.dbadesk.messaging;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/**
 * For the statements that run for every request or step. Jdbi's setting up of a statement and
 * binding of its values cost more than PostgreSQL's running of one so small.
 */
public final class PlainJdbc {
  /** Reads one row. */
  @FunctionalInterface
  public interface RowReader<T> {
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

  /**
   * Runs the statement for each list of values, in order and in one round trip, and returns how
   * many rows each changed.
   */
  public static int[] batch(Handle transaction, String sql, List<List<@Nullable Object>> rows) {
    if (rows.isEmpty()) {
      return new int[0];
    }
    try (PreparedStatement statement = prepare(transaction, sql)) {
      for (List<@Nullable Object> values : rows) {
        bind(statement, values.toArray());
        statement.addBatch();
      }
      return statement.executeBatch();
    } catch (SQLException e) {
      throw new StatementFailedException(e);
    }
  }

  /** Returns how many rows the first of its statements changed. */
  public static int update(Handle handle, String sql, @Nullable Object... values) {
    try (PreparedStatement statement = prepare(handle, sql)) {
      bind(statement, values);
      statement.execute();
      return statement.getUpdateCount();
    } catch (SQLException e) {
      throw new StatementFailedException(e);
    }
  }

  /**
   * The rows of the last of its queries. Each of them sees what was committed as it began, so the
   * first can take a lock for the next.
   */
  public static <T> List<T> rows(
      Handle handle, RowReader<T> reader, String sql, @Nullable Object... values) {
    try (PreparedStatement statement = prepare(handle, sql)) {
      bind(statement, values);
      statement.execute();
      ResultSet last = statement.getResultSet();
      while (statement.getMoreResults(Statement.KEEP_CURRENT_RESULT)) {
        last = statement.getResultSet();
      }
      List<T> rows = new ArrayList<>();
      while (last.next()) {
        rows.add(reader.read(last));
      }
      return rows;
    } catch (SQLException e) {
      throw new StatementFailedException(e);
    }
  }

  public static <T> Optional<T> first(
      Handle handle, RowReader<T> reader, String sql, @Nullable Object... values) {
    return rows(handle, reader, sql, values).stream().findFirst();
  }

  /** These statements come again and again, so the server keeps each from its first use. */
  private static PreparedStatement prepare(Handle handle, String sql) throws SQLException {
    PreparedStatement statement = handle.getConnection().prepareStatement(sql);
    statement.unwrap(PGStatement.class).setPrepareThreshold(1);
    return statement;
  }

  private static void bind(PreparedStatement statement, @Nullable Object[] values)
      throws SQLException {
    int index = 1;
    for (Object value : values) {
      statement.setObject(
          index++, value instanceof Instant instant ? instant.atOffset(ZoneOffset.UTC) : value);
    }
  }
}
