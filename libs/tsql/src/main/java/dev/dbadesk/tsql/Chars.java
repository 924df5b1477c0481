package dev.dbadesk.tsql;

/** Classes of characters. Each test takes -1, the end of the text, and rejects it. */
final class Chars {
  static final char BOM = 0xFEFF;

  private Chars() {}

  static boolean isLineEnd(int c) {
    return c == '\n' || c == '\r';
  }

  /** Includes the no-break spaces that come with text pasted from mail and web pages. */
  static boolean isSpace(int c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r');
    }
    return c == BOM || Character.isSpaceChar(c);
  }

  /** Space within a line. */
  static boolean isBlank(int c) {
    return isSpace(c) && !isLineEnd(c);
  }

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  static boolean isWordPart(int c) {
    if (c < 0x80) {
      int lower = c | 0x20;
      return (lower >= 'a' && lower <= 'z')
          || isDigit(c)
          || c == '_'
          || c == '@'
          || c == '#'
          || c == '$';
    }
    return !isSpace(c) && (Character.isUnicodeIdentifierPart(c) || Character.isSurrogate((char) c));
  }
}
