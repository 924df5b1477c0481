package dev.dbadesk.sandbox;

import java.util.List;

/**
 * What the catalog views tell of a constraint or index, and H2 has no use for.
 *
 * @param layout CLUSTERED, NONCLUSTERED or empty
 * @param text its condition, default or filter as T-SQL, or empty
 */
record Declared(String layout, List<String> descending, List<String> included, String text) {
  static final Declared NOTHING = of("");

  static Declared of(String text) {
    return new Declared("", List.of(), List.of(), text);
  }

  Declared renaming(String from, String to) {
    return new Declared(layout, renamed(descending, from, to), renamed(included, from, to), text);
  }

  private static List<String> renamed(List<String> columns, String from, String to) {
    return columns.stream().map(c -> c.equalsIgnoreCase(from) ? to : c).toList();
  }

  /** Spelt in one way, so that it is the same when it has been scripted and run again. */
  static String expression(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    String previous = "(";
    int depth = 0;
    int outermost = 0;
    for (Token token : tokens) {
      String key = token.key();
      outermost += depth == 0 ? 1 : 0;
      depth += key.equals("(") ? 1 : key.equals(")") ? -1 : 0;
      text.append(previous.equals("(") || key.equals(")") || key.equals(",") ? "" : " ");
      text.append(
          switch (token.kind()) {
            case STRING -> "N" + Text.quote(token.text());
            case QUOTED_NAME -> "[" + token.text().replace("]", "]]") + "]";
            default -> token.text();
          });
      previous = key;
    }
    return outermost == 1 && previous.equals(")") ? text.toString() : "(" + text + ")";
  }
}
