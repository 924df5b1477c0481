package dev.dbadesk.inventory.errorlog;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LoggedErrorTest {
  @Test
  void headingsAreReadInOtherLanguagesToo() {
    assertThat(LoggedError.in("Error: 824, Severity: 24, State: 2."))
        .contains(new LoggedError(824, 24));
    assertThat(LoggedError.in("Erreur : 9002, Gravité : 17, État : 2."))
        .contains(new LoggedError(9002, 17));
  }

  @Test
  void aHeadingInALoginsNameIsNoError() {
    assertThat(LoggedError.in("Login failed for user 'Error: 824, Severity: 24, State: 2.'"))
        .isEmpty();
  }

  @Test
  void aDumpIsUrgentAndABadPacketIsNot() {
    assertThat(LoggedError.in("* BEGIN STACK DUMP:").orElseThrow().isUrgent()).isTrue();
    assertThat(new LoggedError(17836, 20).isUrgent()).isFalse();
  }
}
