package dev.dbadesk.tsql;

import java.util.Iterator;
import java.util.NoSuchElementException;

/**
 * The tokens of a batch, made as they are asked for. Space is left out. Any text can be lexed: a
 * string or comment that is never closed runs to the end.
 */
public final class Lexer implements Iterator<Token> {
  private final String text;
  private final Cursor cursor;
  private int line = 1;
  private int nextLf;

  public Lexer(String text) {
    this.text = text;
    this.cursor = new Cursor(text);
    this.nextLf = text.indexOf('\n');
  }

  public static Iterable<Token> tokens(String text) {
    return () -> new Lexer(text);
  }

  @Override
  public boolean hasNext() {
    while (Chars.isSpace(cursor.peek())) {
      cursor.take();
    }
    return cursor.peek() != Cursor.END;
  }

  @Override
  public Token next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    int start = cursor.offset();
    while (nextLf >= 0 && nextLf < start) {
      line++;
      nextLf = text.indexOf('\n', nextLf + 1);
    }
    Token.Kind kind = scan();
    return new Token(kind, text.substring(start, cursor.offset()), line, start);
  }

  private Token.Kind scan() {
    int c = cursor.peek();
    if ((c == 'N' || c == 'n') && cursor.peek(1) == '\'') {
      cursor.take();
    }
    Region region = Region.at(cursor);
    if (region != null) {
      region.skip(cursor);
      return kindOf(region);
    }
    if (Chars.isDigit(c) || ((c == '.' || c == '$') && Chars.isDigit(cursor.peek(1)))) {
      number();
      return Token.Kind.NUMBER;
    }
    if (Chars.isWordPart(c)) {
      while (Chars.isWordPart(cursor.peek())) {
        cursor.take();
      }
      return c == '@' ? Token.Kind.VARIABLE : Token.Kind.WORD;
    }
    cursor.take();
    if (isOperator(c, cursor.peek())) {
      cursor.take();
    }
    return Token.Kind.PUNCTUATION;
  }

  /** A number ends where its syntax does: the server reads {@code 1COMMIT} as two tokens. */
  private void number() {
    if (cursor.peek() == '0' && (cursor.peek(1) | 0x20) == 'x') {
      cursor.take();
      do {
        cursor.take();
      } while (cursor.peek() < 0x80 && Character.digit(cursor.peek(), 16) >= 0);
      return;
    }
    boolean money = cursor.takeIf('$');
    digits();
    if (cursor.takeIf('.')) {
      digits();
    }
    if (!money && (cursor.takeIf('e') || cursor.takeIf('E'))) {
      if (cursor.peek() == '+' || (cursor.peek() == '-' && cursor.peek(1) != '-')) {
        cursor.take();
      }
      digits();
    }
  }

  private void digits() {
    while (Chars.isDigit(cursor.peek())) {
      cursor.take();
    }
  }

  private static boolean isOperator(int first, int second) {
    return switch (second) {
      case '=' -> "<>!+-*/%&|^".indexOf(first) >= 0;
      case '>' -> first == '<' || first == '!';
      case '<' -> first == '!';
      case ':' -> first == ':';
      default -> false;
    };
  }

  private static Token.Kind kindOf(Region region) {
    return switch (region) {
      case LINE_COMMENT -> Token.Kind.LINE_COMMENT;
      case BLOCK_COMMENT -> Token.Kind.BLOCK_COMMENT;
      case STRING -> Token.Kind.STRING;
      case BRACKETS -> Token.Kind.BRACKET_IDENTIFIER;
      case DOUBLE_QUOTES -> Token.Kind.QUOTED_IDENTIFIER;
    };
  }
}
