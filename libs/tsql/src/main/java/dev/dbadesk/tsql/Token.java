package dev.dbadesk.tsql;

/**
 * A piece of a batch.
 *
 * @param text exactly as written, with its quotes or comment marks
 * @param line where it starts, from 1, as the server counts: by LF
 * @param offset where it starts in the batch's text
 */
public record Token(Kind kind, String text, int line, int offset) {
  public enum Kind {
    LINE_COMMENT,
    BLOCK_COMMENT,
    /** With its N, if it has one. */
    STRING,
    BRACKET_IDENTIFIER,
    QUOTED_IDENTIFIER,
    /** A keyword or a bare name, temporary ones included. */
    WORD,
    /** Integer, decimal, float, money or binary. */
    NUMBER,
    /** Starts with one or two at signs. */
    VARIABLE,
    /** An operator or any other mark. */
    PUNCTUATION
  }

  public boolean isComment() {
    return kind == Kind.LINE_COMMENT || kind == Kind.BLOCK_COMMENT;
  }

  public boolean isName() {
    return kind == Kind.WORD || kind == Kind.BRACKET_IDENTIFIER || kind == Kind.QUOTED_IDENTIFIER;
  }

  /** Whether this is the given keyword, in any case, or the given mark. Quoted text never is. */
  public boolean is(String keywordOrMark) {
    return (kind == Kind.WORD || kind == Kind.PUNCTUATION) && text.equalsIgnoreCase(keywordOrMark);
  }

  /** What a string or a quoted name stands for. For other tokens, the text. */
  public String value() {
    return switch (kind) {
      case STRING -> unquote(text.indexOf('\'') + 1, "'");
      case BRACKET_IDENTIFIER -> unquote(1, "]");
      case QUOTED_IDENTIFIER -> unquote(1, "\"");
      default -> text;
    };
  }

  private String unquote(int from, String quote) {
    int to = text.length() > from && text.endsWith(quote) ? text.length() - 1 : text.length();
    return text.substring(from, to).replace(quote + quote, quote);
  }
}
