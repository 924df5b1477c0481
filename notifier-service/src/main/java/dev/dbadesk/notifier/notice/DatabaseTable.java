package dev.dbadesk.notifier.notice;

import dev.dbadesk.service.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A request's databases, the worst first, and no more of them than a mail reader will show.
 *
 * @param more says how many are left out, if any are
 * @param link where all of them are, as CSV
 */
public record DatabaseTable(List<DatabaseLine> lines, @Nullable String more, String link) {
  static final int MAX_LINES = 100;

  /** {@code total} is how many databases the request has, whether or not each has a line. */
  static DatabaseTable of(List<DatabaseLine> all, int total, String link) {
    List<DatabaseLine> worstFirst =
        all.stream().sorted(Comparator.comparing(DatabaseLine::tone).reversed()).toList();
    int shown = Math.min(worstFirst.size(), MAX_LINES);
    int left = Math.max(total, all.size()) - shown;
    String tally = tally(worstFirst.subList(shown, worstFirst.size()));
    return new DatabaseTable(
        worstFirst.subList(0, shown),
        left == 0
            ? null
            : "Not listed: "
                + Wording.count(left, "more database")
                + (tally.isEmpty() ? "." : " (" + tally + ")."),
        link);
  }

  /** As in {@code 1 corrupt, 12 passed}. */
  static String tally(List<DatabaseLine> lines) {
    return lines.stream()
        .collect(Collectors.groupingBy(DatabaseLine::outcome, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(
            count ->
                Wording.number(count.getValue()) + " " + count.getKey().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(", "));
  }
}
