package dev.dbadesk.notifier.mail;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SubjectTest {
  @Test
  void lineBreaksCannotStartAnotherHeader() {
    assertThat(Subject.of("v1\r\nBcc: a@example.com\u2028x\0"))
        .isEqualTo("[DBA Desk] v1 Bcc: a@example.com x");
  }

  @Test
  void aLongHeadlineIsCutBetweenCharacters() {
    assertThat(Subject.of("🚀".repeat(500))).isEqualTo("[DBA Desk] " + "🚀".repeat(189) + "...");
  }
}
