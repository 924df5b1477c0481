package dev.dbadesk.tsql;

import java.util.Locale;

/**
 * A script cannot run as written. The message gives the cause and the mend, never a variable's
 * value.
 */
public final class ScriptException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String file;
  private final int line;
  private final boolean limit;

  public ScriptException(String file, int line, String message) {
    this(new Position(file, line), message, false);
  }

  ScriptException(Position at, String message) {
    this(at, message, false);
  }

  private ScriptException(Position at, String message, boolean limit) {
    super(message);
    this.file = at.file();
    this.line = at.line();
    this.limit = limit;
  }

  /** The format takes the bound as its one argument. */
  static ScriptException pastLimit(Position at, String format, long bound) {
    return new ScriptException(at, String.format(Locale.ROOT, format, bound), true);
  }

  public String file() {
    return file;
  }

  /** The line in {@link #file()}, from 1, or 0 if no line is at fault. */
  public int line() {
    return line;
  }

  /** Whether the cause is that a size limit was passed. */
  public boolean limit() {
    return limit;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
