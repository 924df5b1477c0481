package dev.dbadesk.tsql;

import java.util.Locale;

/** The one place where names and text become T-SQL. */
public final class Quote {
  private Quote() {}

  public static String name(String name) {
    // The driver's escape scan does not know brackets, so a brace in one could be rewritten.
    if (name.isEmpty()
        || name.indexOf('\0') >= 0
        || name.toLowerCase(Locale.ROOT).matches("(?s).*\\{\\s*limit.*")) {
      throw new IllegalArgumentException("This name cannot be sent to SQL Server.");
    }
    return "[" + name.replace("]", "]]") + "]";
  }

  public static String text(String text) {
    // In a literal the server drops a backslash together with the line end after it.
    return "N'" + text.replace("'", "''").replaceAll("\\\\(\r?\n)", "\\\\\\\\$1$1") + "'";
  }
}
