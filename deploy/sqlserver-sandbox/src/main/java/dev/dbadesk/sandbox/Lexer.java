package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts a batch into tokens. */
final class Lexer {
  private static final Pattern PLAIN =
      Pattern.compile(
          "(?<binary>0[xX]\\p{XDigit}*)|(?<number>(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)"
              + "|(?<word>[\\p{L}_#@][\\p{L}\\p{N}_#@$]*)|[<>!+*/-]=|<>|::|.",
          Pattern.DOTALL);

  private final String text;
  private final Matcher plain;
  private final List<Token> tokens = new ArrayList<>();
  private int position;
  private int line = 1;

  private Lexer(String text) {
    this.text = text;
    plain = PLAIN.matcher(text);
  }

  static List<Token> tokens(String text) {
    Lexer lexer = new Lexer(text);
    while (lexer.position < text.length()) {
      lexer.step();
    }
    lexer.tokens.add(new Token(Token.Kind.END, "", "", lexer.line));
    return lexer.tokens;
  }

  private void step() {
    char c = text.charAt(position);
    if (Character.isWhitespace(c)) {
      advanceTo(position + 1);
    } else if (text.startsWith("--", position)) {
      while (position < text.length()
          && text.charAt(position) != '\n'
          && text.charAt(position) != '\r') {
        position++;
      }
    } else if (text.startsWith("/*", position)) {
      skipComment();
    } else if ((c == 'N' || c == 'n') && text.startsWith("'", position + 1)) {
      position++;
    } else if (c == '\'' || c == '[' || c == '"') {
      quoted(
          c == '\'' ? Token.Kind.STRING : Token.Kind.QUOTED_NAME,
          c == '[' ? "]" : String.valueOf(c));
    } else if (plain.find(position)) {
      Token.Kind kind =
          plain.start("word") >= 0
              ? (c == '@' ? Token.Kind.VARIABLE : Token.Kind.WORD)
              : plain.start("number") >= 0
                  ? Token.Kind.NUMBER
                  : plain.start("binary") >= 0 ? Token.Kind.BINARY : Token.Kind.SYMBOL;
      String key = Text.upper(plain.group());
      // Stricter than SQL Server, which may take it for an alias: a splitter has missed this line.
      if (key.equals("GO") && (tokens.isEmpty() || tokens.get(tokens.size() - 1).line() < line)) {
        throw SqlError.of(102, plain.group()).at(line);
      }
      tokens.add(new Token(kind, plain.group(), key, line));
      position = plain.end();
    }
  }

  private void skipComment() {
    int depth = 0;
    do {
      if (position >= text.length()) {
        throw SqlError.of(113).at(line);
      }
      int change = text.startsWith("/*", position) ? 1 : text.startsWith("*/", position) ? -1 : 0;
      depth += change;
      advanceTo(position + (change == 0 ? 1 : 2));
    } while (depth > 0);
  }

  private void quoted(Token.Kind kind, String close) {
    int end = text.indexOf(close, position + 1);
    while (end >= 0 && text.startsWith(close, end + 1)) {
      end = text.indexOf(close, end + 2);
    }
    if (end < 0) {
      throw SqlError.of(105, text.substring(position + 1)).at(line);
    }
    tokens.add(
        new Token(kind, text.substring(position + 1, end).replace(close + close, close), "", line));
    advanceTo(end + 1);
  }

  private void advanceTo(int end) {
    for (; position < end; position++) {
      if (text.charAt(position) == '\n') {
        line++;
      }
    }
  }
}
