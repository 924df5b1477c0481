package dev.dbadesk.inventory.listing;

import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A piece of a query, most often of its WHERE clause. What a user typed is only ever among its
 * values.
 */
public record Condition(String sql, List<?> values) {
  public static final Condition TRUE = of("true");

  public static Condition all(List<Condition> conditions) {
    return conditions.isEmpty()
        ? TRUE
        : new Condition(
            conditions.stream().map(Condition::sql).collect(Collectors.joining(" AND ")),
            conditions.stream().<Object>flatMap(condition -> condition.values().stream()).toList());
  }

  public static Condition of(String sql, Object... values) {
    return new Condition(sql, List.of(values));
  }

  static String placeholders(int count) {
    return String.join(", ", Collections.nCopies(count, "?"));
  }
}
