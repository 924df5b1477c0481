package dev.dbadesk.intake.fuzz;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A second reading of T-SQL, which shares no code with the desk's.
 *
 * @param marks for each character: {@link #COMMENT}, {@link #QUOTED} or {@link #CODE}
 * @param closed whether every string, name and comment ends
 */
record Outline(String text, String marks, boolean closed) {
  static final char COMMENT = 'c';
  static final char QUOTED = 'q';
  static final char CODE = '.';

  private static final Pattern WHOLE =
      Pattern.compile("--[^\r\n]*+|'(?:[^']++|'')*+'|\"(?:[^\"]++|\"\")*+\"|\\[(?:[^]]++|]])*+]");
  private static final Pattern NESTING = Pattern.compile("/\\*|\\*/");

  static Outline of(String text) {
    StringBuilder marks = new StringBuilder();
    while (marks.length() < text.length()) {
      int at = marks.length();
      boolean quoted = "'\"[".indexOf(text.charAt(at)) >= 0;
      if (!quoted && !text.startsWith("--", at) && !text.startsWith("/*", at)) {
        marks.append(CODE);
        continue;
      }
      int end = endOfRegion(text, at);
      marks.append(
          String.valueOf(quoted ? QUOTED : COMMENT).repeat((end < 0 ? text.length() : end) - at));
      if (end < 0) {
        return new Outline(text, marks.toString(), false);
      }
    }
    return new Outline(text, marks.toString(), true);
  }

  private static int endOfRegion(String text, int start) {
    if (!text.startsWith("/*", start)) {
      Matcher whole = WHOLE.matcher(text).region(start, text.length());
      return whole.lookingAt() ? whole.end() : -1;
    }
    Matcher mark = NESTING.matcher(text).region(start, text.length());
    for (int depth = 0; mark.find(); ) {
      depth += mark.group().equals("/*") ? 1 : -1;
      if (depth == 0) {
        return mark.end();
      }
    }
    return -1;
  }

  /** The text with its comments blanked out, and the space in quotes made into letters. */
  String code() {
    StringBuilder code = new StringBuilder(text);
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (marks.charAt(at) == COMMENT && c != '\r' && c != '\n') {
        code.setCharAt(at, ' ');
      } else if (marks.charAt(at) == QUOTED && c <= ' ') {
        code.setCharAt(at, (char) ('A' + c));
      }
    }
    return code.toString();
  }
}
