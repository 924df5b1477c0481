package dev.dbadesk.tsql;

import org.jspecify.annotations.Nullable;

/** A comment or quoted stretch of T-SQL. The one place that knows where these start and end. */
enum Region {
  LINE_COMMENT("comment", "a line end"),
  BLOCK_COMMENT("comment", "*/ (comments nest, so each /* needs its own)"),
  STRING("string", "'"),
  BRACKETS("bracketed name", "]"),
  DOUBLE_QUOTES("quoted name", "\"");

  private static final Cursor.Stops OPENERS = new Cursor.Stops("-/'[\"");
  private static final Cursor.Stops CLOSERS = new Cursor.Stops("']\"");
  private static final Cursor.Stops COMMENT_MARKS = new Cursor.Stops("/*");
  private static final Cursor.Stops LINE_END = new Cursor.Stops("");

  private final String noun;
  private final String closer;

  Region(String noun, String closer) {
    this.noun = noun;
    this.closer = closer;
  }

  /** The region that opens at the cursor, if any. */
  static @Nullable Region at(Cursor cursor) {
    return switch (cursor.peek()) {
      case '\'' -> STRING;
      case '[' -> BRACKETS;
      case '"' -> DOUBLE_QUOTES;
      case '-' -> cursor.peek(1) == '-' ? LINE_COMMENT : null;
      case '/' -> cursor.peek(1) == '*' ? BLOCK_COMMENT : null;
      default -> null;
    };
  }

  /** Passes one character of plain code, then all up to a line end or a possible region. */
  static void skipCode(Cursor cursor) {
    cursor.take();
    cursor.skipTo(OPENERS);
  }

  boolean isComment() {
    return this == LINE_COMMENT || this == BLOCK_COMMENT;
  }

  /** Passes this region, which opens at the cursor. Returns false if the text ends inside it. */
  boolean skip(Cursor cursor) {
    return switch (this) {
      case LINE_COMMENT -> {
        cursor.skipTo(LINE_END);
        yield true;
      }
      case BLOCK_COMMENT -> skipNested(cursor);
      default -> skipQuoted(cursor, closer.charAt(0));
    };
  }

  /** Passes this region of a file, which must close it. */
  void skipClosed(Cursor cursor, String file) {
    int line = cursor.line();
    if (!skip(cursor)) {
      throw new ScriptException(
          file, line, "An unterminated " + noun + " starts here. Close it with " + closer + ".");
    }
  }

  String noun() {
    return noun;
  }

  private static boolean skipQuoted(Cursor cursor, char quote) {
    cursor.take();
    while (true) {
      cursor.skipTo(CLOSERS);
      int c = cursor.take();
      if (c == Cursor.END || (c == quote && !cursor.takeIf(quote))) {
        return c != Cursor.END;
      }
    }
  }

  private static boolean skipNested(Cursor cursor) {
    int depth = 0;
    do {
      cursor.skipTo(COMMENT_MARKS);
      int c = cursor.take();
      if (c == Cursor.END) {
        return false;
      } else if (c == '/' && cursor.takeIf('*')) {
        depth++;
      } else if (c == '*' && cursor.takeIf('/')) {
        depth--;
      }
    } while (depth > 0);
    return true;
  }
}
