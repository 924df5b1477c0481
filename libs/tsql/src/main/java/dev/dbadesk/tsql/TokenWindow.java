package dev.dbadesk.tsql;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Steps through a batch's tokens, comments left out, with a view of those around the current one.
 */
final class TokenWindow {
  private static final Token NONE = new Token(Token.Kind.PUNCTUATION, "", 0, 0);

  private final Lexer lexer;
  private final List<Token> ahead = new ArrayList<>();
  private Token previous = NONE;

  TokenWindow(String text) {
    this.lexer = new Lexer(text);
  }

  boolean atEnd() {
    return peek(0).text().isEmpty();
  }

  void advance() {
    previous = peek(0);
    if (!ahead.isEmpty()) {
      ahead.remove(0);
    }
  }

  Token previous() {
    return previous;
  }

  /** The current token or a later one. Past the end, a token that matches nothing. */
  Token peek(int distance) {
    while (ahead.size() <= distance && lexer.hasNext()) {
      Token token = lexer.next();
      if (!token.isComment()) {
        ahead.add(token);
      }
    }
    return distance < ahead.size() ? ahead.get(distance) : NONE;
  }

  /** Whether these keywords or marks follow each other from a distance on. */
  boolean reads(int distance, String... words) {
    for (int i = 0; i < words.length; i++) {
      if (!peek(distance + i).is(words[i])) {
        return false;
      }
    }
    return true;
  }

  /** The token in upper case if it is a bare word, and otherwise the empty string. */
  String keyword(int distance) {
    Token token = peek(distance);
    return token.kind() == Token.Kind.WORD ? token.text().toUpperCase(Locale.ROOT) : "";
  }
}
