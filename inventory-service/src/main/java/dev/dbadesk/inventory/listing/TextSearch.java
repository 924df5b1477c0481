package dev.dbadesk.inventory.listing;

import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the rows that hold some text, in any case. No character of it is a wildcard. */
public final class TextSearch {
  private TextSearch() {}

  /** The filter {@code q}; {@code where} names the columns for a reader. */
  public static Filter in(String where, String... columns) {
    return Filter.single(
        "q",
        "Text that is part of " + where + ", in any case.",
        (value, estate) -> condition(value, columns));
  }

  public static Condition condition(String text, String... columns) {
    return new Condition(
        Stream.of(columns)
            .map(column -> column + " ILIKE ?")
            .collect(Collectors.joining(" OR ", "(", ")")),
        Collections.nCopies(columns.length, "%" + text.replaceAll("[\\\\%_]", "\\\\$0") + "%"));
  }
}
