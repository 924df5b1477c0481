package dev.dbadesk.tsql;

import java.util.Random;

/** Makes tokens whose kind is known, with insides that are meant to mislead. */
final class RandomSql {
  record Piece(Token.Kind kind, String text) {}

  private RandomSql() {}

  static Piece piece(Random random, String eol) {
    String inside =
        Scripts.jumble(
            random,
            6,
            eol + "GO" + eol,
            eol + ":r x",
            "'",
            "\"",
            "[",
            "]",
            "--",
            "\\",
            "é😀",
            " ",
            "x".repeat(random.nextInt(400)));
    Token.Kind kind = Token.Kind.values()[random.nextInt(Token.Kind.values().length)];
    return new Piece(
        kind,
        switch (kind) {
          case LINE_COMMENT -> "--/*" + inside.replace(eol, "") + ".";
          case BLOCK_COMMENT ->
              "/*" + inside + Scripts.pick(random, "", "/*/ */", "/**/", "*") + inside + "*/";
          case STRING -> Scripts.pick(random, "'", "N'/*") + inside.replace("'", "''") + "'";
          case BRACKET_IDENTIFIER -> "[" + inside.replace("]", "]]") + "]";
          case QUOTED_IDENTIFIER -> "\"" + inside.replace("\"", "\"\"") + "\"";
          case WORD -> Scripts.pick(random, "GOTO", "go_", "#go", "N", "größe", "a$1");
          case NUMBER -> Scripts.pick(random, "1", "1.5", ".5e-3", "0x1F", "$9.50");
          case VARIABLE -> Scripts.pick(random, "@go", "@@ROWCOUNT");
          case PUNCTUATION -> Scripts.pick(random, "-", "/", "*", "<>", ">=", "::", ";", "]");
        });
  }
}
