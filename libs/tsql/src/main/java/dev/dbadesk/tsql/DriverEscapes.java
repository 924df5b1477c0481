package dev.dbadesk.tsql;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses the two JDBC escapes that mssql-jdbc rewrites, which it cannot be told not to do. It
 * looks at text as the driver does: single quotes hide an escape, comments and brackets do not.
 */
final class DriverEscapes {
  private static final Pattern CALL = Pattern.compile("(?i)\\{\\s*+(?:\\?\\s*+=\\s*+)?call\\s");
  private static final Pattern LIMIT = Pattern.compile("(?i)\\{\\s*+limit(\\s++)");
  private static final Pattern ROWS = Pattern.compile("[(\\s]*+(?:\\?|\\d*+)[)\\s]*+}");
  private static final Pattern OFFSET = Pattern.compile("(?i)(?<!\\s)\\s++offset\\s");
  private static final Pattern SELECT = Pattern.compile("(?i)select\\s");
  private static final Pattern LINE_END = Pattern.compile("[\r\n]");
  private static final Pattern PASS_THROUGH = Pattern.compile("(?i)open(?:query|rowset)\\s*+\\(");

  private final String text;
  private final Ahead offset = new Ahead(OFFSET);
  private final Ahead select = new Ahead(SELECT);
  private final Ahead lineEnd = new Ahead(LINE_END);
  private final Ahead passThrough = new Ahead(PASS_THROUGH);

  private DriverEscapes(String text) {
    this.text = text;
  }

  static void refuse(Passage batch) {
    if (batch.text().indexOf('{') < 0) {
      return;
    }
    if (CALL.matcher(batch.text()).lookingAt()) {
      throw new ScriptException(
          batch.positionAt(0),
          "The JDBC driver would rewrite a batch that starts with {call ...} and drop what follows it. Use EXEC.");
    }
    int limit = new DriverEscapes(batch.text()).findLimit();
    if (limit >= 0) {
      throw new ScriptException(
          batch.positionAt(limit),
          "The JDBC driver would read {limit ...} as an escape and alter the batch, even from a comment. Use TOP, or reword it.");
    }
  }

  private int findLimit() {
    Matcher limit = LIMIT.matcher(text);
    Matcher rows = ROWS.matcher(text);
    int lastBrace = text.lastIndexOf('}');
    boolean quoted = false;
    for (int i = 0; i < lastBrace; i++) {
      char c = text.charAt(i);
      quoted ^= c == '\'';
      if (c != '{' || !limit.region(i, text.length()).lookingAt()) {
        continue;
      }
      // The driver also looks inside the query that OPENQUERY or OPENROWSET passes on.
      if (quoted && passThrough.from(0) > i) {
        continue;
      }
      int end = limit.end();
      // A row count becomes TOP on an earlier SELECT. Odd parentheses or an offset make it throw.
      boolean counted =
          rows.region(end, text.length()).lookingAt()
              && (select.from(0) < i || rows.group().contains("(") || rows.group().contains(")"));
      int offsetAt = offset.from(limit.start(1));
      if (counted || (offsetAt <= lineEnd.from(end) && offsetAt < lastBrace)) {
        return i;
      }
    }
    return -1;
  }

  /** The next match of a pattern, remembered so that the text is searched only once. */
  private final class Ahead {
    private final Pattern pattern;
    private int found = -1;

    Ahead(Pattern pattern) {
      this.pattern = pattern;
    }

    int from(int start) {
      if (found < start) {
        Matcher matcher = pattern.matcher(text);
        found = matcher.find(start) ? matcher.start() : text.length();
      }
      return found;
    }
  }
}
