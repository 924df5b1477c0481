package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class QuoteTest {
  @Test
  void aNameCannotCloseItsBracket() {
    assertThat(Quote.name("a]; DROP x --")).isEqualTo("[a]]; DROP x --]");
  }

  @Test
  void aNameThatTheDriverWouldRewriteIsRefused() {
    assertThatThrownBy(() -> Quote.name("a{LIMIT 1}")).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void textCannotCloseItsQuote() {
    assertThat(Quote.text("it's C:\\x")).isEqualTo("N'it''s C:\\x'");
  }

  @Test
  void aBackslashAtALineEndSurvivesLineContinuation() {
    assertThat(Quote.text("a\\\nb")).isEqualTo("N'a\\\\\n\nb'");
  }
}
