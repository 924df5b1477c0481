package dev.dbadesk.inventory.evidence;

import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines of CHECKDB's output that a reader wants: its first errors, which lie among a line for
 * each table, and its end.
 */
final class CheckExcerpt {
  private static final int ERRORS = 8;
  private static final int LAST = 2;
  private static final int LINE_LENGTH = 600;
  private static final Pattern ERROR = Pattern.compile("Msg \\d+, level (1[1-9]|2\\d):");

  private CheckExcerpt() {}

  static List<String> of(List<String> output) {
    int tail = Math.max(0, output.size() - LAST);
    int[] kept =
        IntStream.concat(
                IntStream.range(0, tail)
                    .filter(at -> ERROR.matcher(output.get(at)).lookingAt())
                    .limit(ERRORS),
                IntStream.range(tail, output.size()))
            .toArray();
    List<String> lines = new ArrayList<>();
    int next = 0;
    for (int at : kept) {
      if (at > next) {
        lines.add("[" + Wording.count(at - next, "line") + " in checkdb.txt]");
      }
      lines.add(Wording.shortened(output.get(at), LINE_LENGTH));
      next = at + 1;
    }
    return lines;
  }
}
