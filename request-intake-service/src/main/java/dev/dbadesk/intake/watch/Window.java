package dev.dbadesk.intake.watch;

import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The part of a list that a caller asks for. */
record Window(int offset, int limit) {
  private static final int USUAL = 50;
  private static final int MOST = 1_000;

  static Window of(@Nullable String offset, @Nullable String limit) {
    return new Window(
        number("offset", offset, 0, 0, Integer.MAX_VALUE), number("limit", limit, USUAL, 1, MOST));
  }

  <T> List<T> of(List<T> all) {
    return all.stream().skip(offset).limit(limit).toList();
  }

  /** The page of this size that holds an index. */
  Window around(int index) {
    return new Window(index - index % limit, limit);
  }

  static int number(String name, @Nullable String text, int otherwise, int least, int most) {
    if (text == null || text.isEmpty()) {
      return otherwise;
    }
    if (!text.matches("\\d{1,10}") || Long.parseLong(text) < least || Long.parseLong(text) > most) {
      throw Problem.malformed(name + " must be a whole number from " + least + " to " + most + ".");
    }
    return Integer.parseInt(text);
  }

  /** Whether a name holds the text that was searched for, in any case. */
  static boolean matches(String name, @Nullable String search) {
    return search == null
        || name.toLowerCase(Locale.ROOT).contains(search.toLowerCase(Locale.ROOT));
  }
}
