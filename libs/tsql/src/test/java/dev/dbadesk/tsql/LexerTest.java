package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LexerTest {
  @Test
  void givesBackTheTokensThatTextWasMadeFrom() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      StringBuilder text = new StringBuilder();
      List<Token> expected = new ArrayList<>();
      for (int n = random.nextInt(40); n > 0; n--) {
        RandomSql.Piece piece = RandomSql.piece(random, "\n");
        int line = 1 + (int) text.chars().filter(c -> c == '\n').count();
        expected.add(new Token(piece.kind(), piece.text(), line, text.length()));
        text.append(piece.text())
            .append(
                piece.kind() == Token.Kind.LINE_COMMENT
                    ? "\r\n"
                    : Scripts.pick(random, " ", "\t", "\n", "\r"));
      }
      assertThat(Lexer.tokens(text.toString()))
          .as("seed %d", seed)
          .containsExactlyElementsOf(expected);
    }
  }

  @Test
  void losesOnlySpaceFromAnyText() {
    for (int seed = 0; seed < 5000; seed++) {
      String text = Scripts.jumble(new Random(seed), 30, "'\"[]/*-\n\r N0x1e.$@=<:é".split(""));
      StringBuilder joined = new StringBuilder();
      Lexer.tokens(text).forEach(token -> joined.append(token.text()));
      assertThat(joined.toString()).as("seed %d", seed).isEqualToIgnoringWhitespace(text);
    }
  }

  @Test
  void partsTokensThatTouchAndUnquotesThem() {
    assertThat(Lexer.tokens("1COMMIT;[a]]b].\"c\"\"\"+N'it''s'+''<>@x--z"))
        .extracting(Token::value)
        .containsExactly(
            "1", "COMMIT", ";", "a]b", ".", "c\"", "+", "it's", "+", "", "<>", "@x", "--z");
  }
}
