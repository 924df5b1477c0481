package dev.dbadesk.inventory.listing;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jspecify.annotations.Nullable;

/**
 * A list that can be filtered, paged and exported.
 *
 * @param name names its CSV file
 * @param select its query, up to the WHERE clause
 * @param order the keys that it descends by, which together are unique
 */
public record Listing<T>(
    String name,
    String select,
    RowMapper<T> mapper,
    List<Filter> filters,
    List<Key<T>> order,
    List<Column<T>> columns) {
  /**
   * A column of the order.
   *
   * @param parse reads back the {@code toString()} of what {@code value} gives
   */
  public record Key<T>(String sql, Function<T, Object> value, Function<String, Object> parse) {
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
   * @param after the place of the last row already read; empty to start from the newest
   */
  public List<T> read(Jdbi jdbi, List<Condition> conditions, List<Object> after, int most) {
    List<Condition> all = new ArrayList<>(conditions);
    List<String> keys = order.stream().map(Key::sql).toList();
    if (!after.isEmpty()) {
      all.add(
          new Condition(
              "(%s) < (%s)".formatted(String.join(", ", keys), Condition.placeholders(keys.size())),
              after));
    }
    String sql =
        "%s WHERE %s ORDER BY %s DESC LIMIT %s"
            .formatted(
                select,
                all.isEmpty()
                    ? "true"
                    : all.stream().map(Condition::sql).collect(Collectors.joining(" AND ")),
                String.join(" DESC, ", keys),
                most);
    Object[] values = all.stream().flatMap(condition -> condition.values().stream()).toArray();
    return jdbi.withHandle(handle -> handle.select(sql, values).map(mapper).list());
  }
}
