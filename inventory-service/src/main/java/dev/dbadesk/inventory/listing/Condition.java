package dev.dbadesk.inventory.listing;

import java.util.Collections;
import java.util.List;

/** A piece of a WHERE clause. What a user typed is only ever among its values. */
public record Condition(String sql, List<?> values) {
  public static Condition of(String sql, Object... values) {
    return new Condition(sql, List.of(values));
  }

  static String placeholders(int count) {
    return String.join(", ", Collections.nCopies(count, "?"));
  }
}
