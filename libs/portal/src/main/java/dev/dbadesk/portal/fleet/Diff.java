package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One object's difference, as numbered lines.
 *
 * @param omitted how many more lines it has than there was room for
 */
public record Diff(String object, String change, List<Line> lines, int omitted) {
  private static final int MOST_EACH = 1_000;
  private static final int MOST_IN_ALL = 8_000;
  private static final Pattern HUNK =
      Pattern.compile("@@ -(\\d{1,9})(?:,\\d+)? \\+(\\d{1,9})(?:,\\d+)? @@");

  /**
   * A line, with its number on each side that has it.
   *
   * @param kind added, removed, same, or gap for lines passed over
   */
  public record Line(String kind, @Nullable Integer before, @Nullable Integer after, String text) {}

  /** Every object is named, however many lines those before it took. */
  static List<Diff> of(JsonNode differences) {
    List<Diff> diffs = new ArrayList<>();
    int room = MOST_IN_ALL;
    for (JsonNode each : differences) {
      List<Line> lines = parse(each.path("diff").asText());
      int shown = Math.min(lines.size(), Math.min(room, MOST_EACH));
      room -= shown;
      diffs.add(
          new Diff(
              each.path("object").asText(),
              each.path("change").asText(),
              List.copyOf(lines.subList(0, shown)),
              lines.size() - shown));
    }
    return diffs;
  }

  static List<Line> parse(String unified) {
    List<Line> lines = new ArrayList<>();
    int before = 0;
    int after = 0;
    for (String line :
        unified.lines().dropWhile(header -> !HUNK.matcher(header).matches()).toList()) {
      Matcher hunk = HUNK.matcher(line);
      String text = line.isEmpty() ? "" : line.substring(1);
      if (hunk.matches()) {
        before = Math.max(1, Integer.parseInt(hunk.group(1)));
        after = Math.max(1, Integer.parseInt(hunk.group(2)));
        if (before > 1) {
          lines.add(new Line("gap", null, null, ""));
        }
      } else if (line.startsWith("+")) {
        lines.add(new Line("added", null, after++, text));
      } else if (line.startsWith("-")) {
        lines.add(new Line("removed", before++, null, text));
      } else {
        lines.add(new Line("same", before++, after++, text));
      }
    }
    return lines;
  }
}
