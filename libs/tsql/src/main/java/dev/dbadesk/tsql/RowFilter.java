package dev.dbadesk.tsql;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A user's condition for a WHERE clause. It stays within the parentheses that it is put in, where
 * the server takes no statement. That keeps its shape; only the login's rights keep it from
 * writing.
 */
public record RowFilter(String text) {
  private static final Set<String> REFUSED =
      Set.of(
          "INSERT",
          "UPDATE",
          "DELETE",
          "MERGE",
          "INTO",
          "EXEC",
          "EXECUTE",
          "DROP",
          "ALTER",
          "CREATE",
          "TRUNCATE",
          "WAITFOR",
          "OPENROWSET",
          "OPENQUERY",
          "OPENDATASOURCE",
          "FOR",
          "WITH",
          "TABLOCK",
          "TABLOCKX",
          "XLOCK",
          "UPDLOCK",
          "HOLDLOCK",
          "SERIALIZABLE",
          "REPEATABLEREAD",
          ";",
          "{",
          "}");
  private static final Set<String> ONLY_IN_SUBQUERY =
      Set.of("SELECT", "WHERE", "UNION", "EXCEPT", "INTERSECT", "ORDER", "GROUP");
  private static final Pattern DRIVER_ESCAPE = Pattern.compile("(?i)\\{\\s*limit");

  /** Throws IllegalArgumentException, whose message ends a sentence about the filter. */
  public RowFilter {
    if (text.isBlank() || DRIVER_ESCAPE.matcher(text).find()) {
      throw new IllegalArgumentException("is empty, or holds {limit, which the driver rewrites");
    }
    int depth = 0;
    boolean closed = false;
    for (Token token : Lexer.tokens(text + "\n)")) {
      closed = token.offset() > text.length();
      if (!closed) {
        check(token, depth);
        depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      }
      if (depth < 0) {
        throw new IllegalArgumentException("closes a parenthesis that it did not open");
      }
    }
    if (!closed || depth > 0) {
      throw new IllegalArgumentException("leaves a quote or a parenthesis open");
    }
  }

  private static void check(Token token, int depth) {
    if (token.isComment() || token.kind() == Token.Kind.VARIABLE) {
      throw new IllegalArgumentException("holds a comment or a variable");
    }
    String word = token.text().toUpperCase(Locale.ROOT);
    if (REFUSED.contains(word) || (depth == 0 && ONLY_IN_SUBQUERY.contains(word))) {
      throw new IllegalArgumentException("holds " + word);
    }
  }

  public String whereClause() {
    return " WHERE (" + text + ")";
  }
}
