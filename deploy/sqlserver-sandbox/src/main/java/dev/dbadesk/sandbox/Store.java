package dev.dbadesk.sandbox;

import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.h2.api.ErrorCode;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;
import org.h2.jdbc.JdbcResultSet;
import org.h2.mvstore.db.MVTable;
import org.h2.util.TimeZoneProvider;
import org.h2.value.Value;
import org.h2.value.ValueToObjectConverter;
import org.jspecify.annotations.Nullable;

/** One H2 connection. It never commits by itself. */
final class Store {
  /** Decides whether to go on waiting for a locked row, and throws if not. */
  interface Patience {
    void check(long waitedMillis);
  }

  /**
   * {@code storage} and {@code column} say where a plain column comes from, and are otherwise
   * empty.
   */
  record Heading(String name, SqlType type, String storage, String column) {
    Heading(String name, SqlType type) {
      this(name, type, "", "");
    }
  }

  record Result(List<Heading> headings, List<Row> rows) {}

  private interface Work<T> {
    T on(PreparedStatement statement) throws SQLException;
  }

  private final JdbcConnection connection;
  private final Patience patience;
  private final AtomicLong writes;
  private final SessionLocal session;
  private ZoneId zone = ZoneId.systemDefault();
  private final Map<List<Object>, Optional<Object>> answers = new HashMap<>();
  private long answeredAfter;
  private boolean written;

  Store(String url, AtomicLong writes, Patience patience) {
    this.writes = writes;
    this.patience = patience;
    try {
      connection = new JdbcConnection(url, null, "sandbox", "", false);
      connection.setAutoCommit(false);
      session = (SessionLocal) connection.getSession();
    } catch (SQLException e) {
      throw new IllegalStateException("Cannot open the sandbox's data: " + e.getMessage(), e);
    }
  }

  /**
   * Ends the H2 transaction. That is slow even when it holds nothing, as at most session resets.
   */
  void end(String how) {
    if (written) {
      update(how);
      written = false;
    }
  }

  long update(String sql, @Nullable Object... values) {
    written = true;
    try {
      return run(sql, values, PreparedStatement::executeLargeUpdate);
    } finally {
      writes.incrementAndGet();
    }
  }

  void insert(String table, Map<String, @Nullable Object> row) {
    update(
        "INSERT INTO "
            + table
            + " ("
            + Text.identifiers(List.copyOf(row.keySet()))
            + ") VALUES (?"
            + ", ?".repeat(row.size() - 1)
            + ")",
        row.values().toArray());
  }

  /**
   * For each H2 table, the keys of the rows that the open transaction has changed, from its undo
   * log.
   */
  Function<String, Set<Long>> changedKeys() {
    Map<String, Set<Long>> keys = new HashMap<>();
    session
        .getTransaction()
        .getChanges(0)
        .forEachRemaining(
            change -> {
              if (change.key instanceof Long key) {
                keys.computeIfAbsent(change.mapName, map -> new TreeSet<>()).add(key);
              }
            });
    return name ->
        session.getDatabase().getMainSchema().findTableOrView(session, name)
                instanceof MVTable table
            ? keys.getOrDefault(table.getMapName(), Set.of())
            : Set.of();
  }

  long nextValue(String sequence) {
    return session.getDatabase().getMainSchema().getSequence(sequence).getBaseValue();
  }

  Result query(String sql, @Nullable Object... values) {
    return run(sql, values, this::read);
  }

  List<Heading> headings(String relation) {
    return query("SELECT * FROM " + relation + " r WHERE FALSE").headings();
  }

  List<Row> rows(String sql, @Nullable Object... values) {
    return query(sql, values).rows();
  }

  List<String> column(String sql, @Nullable Object... values) {
    return rows(sql, values).stream().map(row -> row.text(0)).toList();
  }

  @Nullable Object scalar(String sql, @Nullable Object... values) {
    List<Row> rows = rows(sql, values);
    return rows.isEmpty() ? null : rows.get(0).get(0);
  }

  /**
   * As {@link #scalar} for a query of the catalog, but asked again only after a write on the
   * instance.
   */
  @Nullable Object remembered(String sql, Object key) {
    long now = writes.get();
    if (now != answeredAfter) {
      answeredAfter = now;
      answers.clear();
    }
    return answers
        .computeIfAbsent(List.of(sql, key), asked -> Optional.ofNullable(scalar(sql, key)))
        .orElse(null);
  }

  /** Resolves the statement's names without running it. */
  void compile(String sql) {
    run(sql, new Object[0], statement -> true);
  }

  void useZone(ZoneId wanted) {
    if (!wanted.equals(zone)) {
      zone = wanted;
      session.setTimeZone(TimeZoneProvider.ofId(wanted.getId()));
    }
  }

  void commit() {
    end("COMMIT");
  }

  @Nullable Object toJava(Value value) {
    return ValueToObjectConverter.valueToDefaultObject(value, connection, false);
  }

  Value toH2(@Nullable Object value) {
    return ValueToObjectConverter.objectToValue(session, value, Value.UNKNOWN);
  }

  /** May be called from any thread. If nothing is running, it hits the next statement. */
  void cancel() {
    session.cancel();
  }

  void close() {
    try {
      connection.close();
    } catch (SQLException e) {
      throw H2Errors.translate(e);
    }
  }

  /** Hands over the headings, and then each row up to a limit. Gives the number of rows. */
  long stream(String sql, long limit, Function<List<Heading>, Consumer<Row>> receiver) {
    return run(sql, new Object[0], statement -> read(statement, limit, receiver));
  }

  private Result read(PreparedStatement statement) throws SQLException {
    Result result = new Result(new ArrayList<>(), new ArrayList<>());
    read(
        statement,
        0,
        headings -> {
          result.headings().addAll(headings);
          return result.rows()::add;
        });
    return result;
  }

  private long read(
      PreparedStatement statement, long limit, Function<List<Heading>, Consumer<Row>> receiver)
      throws SQLException {
    statement.setLargeMaxRows(limit);
    try (var results = (JdbcResultSet) statement.executeQuery()) {
      ResultSetMetaData meta = results.getMetaData();
      List<Heading> headings = new ArrayList<>();
      for (int i = 1; i <= meta.getColumnCount(); i++) {
        headings.add(
            new Heading(
                meta.getColumnLabel(i),
                SqlType.of(meta, i),
                meta.getTableName(i),
                meta.getColumnName(i)));
      }
      Consumer<Row> rows = receiver.apply(headings);
      long count = 0;
      for (; results.next(); count++) {
        Row row = new Row();
        for (int i = 1; i <= headings.size(); i++) {
          row.add(toJava(results.getInternal(i)));
        }
        rows.accept(row);
      }
      return count;
    }
  }

  private <T> T run(String sql, @Nullable Object[] values, Work<T> work) {
    long start = System.nanoTime();

    while (true) {
      try (PreparedStatement statement = connection.prepareStatement(sql)) {

        for (int i = 0; i < values.length; i++) {
          statement.setObject(i + 1, values[i]);
        }
        return work.on(statement);
      } catch (SQLException e) {
        if (e.getErrorCode() == ErrorCode.STATEMENT_WAS_CANCELED) {
          // The cancel may be left over from an earlier request, and then this one must still run.
          patience.check(-1);
          continue;
        }
        if (e.getErrorCode() != ErrorCode.LOCK_TIMEOUT_1) {
          throw H2Errors.translate(e);
        }
        patience.check(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
      }
    }
  }
}
