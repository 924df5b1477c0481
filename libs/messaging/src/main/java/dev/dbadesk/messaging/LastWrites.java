package dev.dbadesk.messaging;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.transaction.DelegatingTransactionHandler;
import org.jdbi.v3.core.transaction.TransactionHandler;
import org.jspecify.annotations.Nullable;

/**
 * Writes that a transaction does not read back, held until its end and sent in the round trip of
 * its COMMIT. They keep their order, and come after all its other statements.
 */
public final class LastWrites extends DelegatingTransactionHandler {
  /**
   * The server keeps a plan for each sequence of statements that are sent as one, so longer ones go
   * as batches.
   */
  private static final int MOST_WITH_COMMIT = 5;

  private record Write(String sql, List<@Nullable Object> values) {}

  private static final Map<Handle, List<Write>> HELD = new ConcurrentHashMap<>();

  LastWrites(TransactionHandler delegate) {
    super(delegate);
  }

  /** Outside a transaction, it is written at once. */
  public static void add(Handle transaction, String sql, @Nullable Object... values) {
    List<Write> held = HELD.get(transaction);
    if (held == null) {
      PlainJdbc.update(transaction, sql, values);
    } else {
      held.add(new Write(sql, Arrays.asList(values)));
    }
  }

  @Override
  public TransactionHandler specialize(Handle handle) throws SQLException {
    return new LastWrites(getDelegate().specialize(handle));
  }

  @Override
  public void begin(Handle handle) {
    super.begin(handle);
    HELD.putIfAbsent(handle, new ArrayList<>());
  }

  @Override
  public void commit(Handle handle) {
    List<Write> writes = Objects.requireNonNullElse(HELD.remove(handle), List.of());
    if (writes.isEmpty() || writes.size() > MOST_WITH_COMMIT) {
      send(handle, writes);
    } else {
      PlainJdbc.update(
          handle,
          writes.stream().map(Write::sql).collect(Collectors.joining(";", "", ";COMMIT")),
          writes.stream().flatMap(write -> write.values().stream()).toArray());
    }
    // The driver sends nothing for a transaction that it has seen end.
    super.commit(handle);
  }

  @Override
  public void rollback(Handle handle) {
    HELD.remove(handle);
    super.rollback(handle);
  }

  @Override
  public void savepoint(Handle handle, String name) {
    send(handle, takeSoFar(handle));
    super.savepoint(handle, name);
  }

  @Override
  public void rollbackToSavepoint(Handle handle, String name) {
    takeSoFar(handle);
    super.rollbackToSavepoint(handle, name);
  }

  private static List<Write> takeSoFar(Handle handle) {
    return Objects.requireNonNullElse(HELD.replace(handle, new ArrayList<>()), List.of());
  }

  private static void send(Handle handle, List<Write> writes) {
    int from = 0;
    for (int to = 1; to <= writes.size(); to++) {
      String sql = writes.get(from).sql();
      if (to == writes.size() || !writes.get(to).sql().equals(sql)) {
        PlainJdbc.batch(handle, sql, writes.subList(from, to).stream().map(Write::values).toList());
        from = to;
      }
    }
  }
}
