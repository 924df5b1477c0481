package dev.dbadesk.estate;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a mistyped name may have meant. */
public final class NearNames {
  private static final int MOST = 3;
  private static final int LONGEST_NAME = 200;

  private NearNames() {}

  /** A sentence such as {@code " Did you mean qa-1?"}, or nothing when no name is near. */
  public static String hint(String typed, Collection<String> known) {
    if (typed.isEmpty() || typed.length() > LONGEST_NAME) {
      return "";
    }
    List<String> near =
        known.stream()
            .filter(
                name ->
                    distance(typed, name) <= Math.max(2, typed.length() / 3)
                        || fold(name).startsWith(fold(typed)))
            .sorted(
                Comparator.comparingInt((String name) -> distance(typed, name))
                    .thenComparing(Comparator.naturalOrder()))
            .distinct()
            .limit(MOST)
            .toList();
    return near.isEmpty() ? "" : " Did you mean " + String.join(" or ", near) + "?";
  }

  private static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance().apply(fold(one), fold(other));
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
