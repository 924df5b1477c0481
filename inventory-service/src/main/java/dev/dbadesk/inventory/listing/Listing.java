package dev.dbadesk.inventory.listing;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * A list that can be filtered, paged and exported.
 *
 * @param name names its CSV file
 * @param select its query, up to the WHERE clause
 * @param order the keys that it is sorted by, which together are unique
 */
public record Listing<T>(
    String name,
    Condition select,
    RowMapper<T> mapper,
    List<Filter> filters,
    List<Key<T>> order,
    Direction direction,
    List<Column<T>> columns) {

  /** An export reads in rounds, so that a slow client holds no connection to the database. */
  private static final int ROUND = 2_000;

  /** Which way its keys run. */
  public enum Direction {
    ASC,
    DESC
  }

  /**
   * A column of the order.
   *
   * @param parse reads back the {@code toString()} of what {@code value} gives
   */
  public record Key<T>(String sql, Function<T, Object> value, Function<String, Object> parse) {
    public static <T> Key<T> text(String sql, Function<T, Object> value) {
      return new Key<>(sql, value, text -> text.replace('\0', ' '));
    }

    public static <T> Key<T> time(String sql, Function<T, Object> value) {
      return new Key<>(sql, value, text -> TimeBound.start("cursor", text, ZoneOffset.UTC));
    }
  }

  /** A column of the CSV file. */
  public record Column<T>(String header, Cell<T> cell) {}

  /** What a column holds for a row. */
  @FunctionalInterface
  public interface Cell<T> {
    @Nullable Object of(T row);
  }

  /** Where a row stands in the order. */
  List<Object> placeOf(T row) {
    return order.stream().map(key -> key.value().apply(row)).toList();
  }

  /**
   * Reads rows on a connection that is given back at once.
   *
   * @param after the place of the last row already read; empty to start from the first
   */
  public List<T> read(Jdbi jdbi, List<Condition> conditions, List<Object> after, int most) {
    List<Condition> all = new ArrayList<>(conditions);
    List<String> keys = order.stream().map(Key::sql).toList();
    if (!after.isEmpty()) {
      all.add(
          new Condition(
              "(%s) %s (%s)"
                  .formatted(
                      String.join(", ", keys),
                      direction == Direction.ASC ? ">" : "<",
                      Condition.placeholders(keys.size())),
              after));
    }
    Condition where = Condition.all(all);
    String sql =
        "%s WHERE %s ORDER BY %s LIMIT %s"
            .formatted(
                select.sql(),
                where.sql(),
                keys.stream().map(key -> key + " " + direction).collect(Collectors.joining(", ")),
                most);
    Object[] values = Stream.concat(select.values().stream(), where.values().stream()).toArray();
    return jdbi.withHandle(
        handle ->
            handle
                .select(sql, values)
                .registerColumnMapper(LocalDateTime.class, Listing::clockTime)
                .map(mapper)
                .list());
  }

  /** Every matching row. The first round is read now, and each later one when it is reached. */
  public Iterator<T> all(Jdbi jdbi, List<Condition> conditions) {
    return Stream.iterate(
            read(jdbi, conditions, List.of(), ROUND),
            rows -> !rows.isEmpty(),
            rows ->
                rows.size() < ROUND
                    ? List.of()
                    : read(jdbi, conditions, placeOf(rows.get(ROUND - 1)), ROUND))
        .flatMap(List::stream)
        .iterator();
  }

  /** Jdbi's own mapper goes through this machine's zone, which lacks an hour each spring. */
  private static LocalDateTime clockTime(ResultSet row, int column, StatementContext context)
      throws SQLException {
    return row.getObject(column, LocalDateTime.class);
  }
}
