package dev.dbadesk.intake.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LifetimeTest {
  @ParameterizedTest
  @CsvSource({"90m, 90 minutes", "48H, 2 days", "30 days, 30 days", "5s, 5 seconds"})
  void itIsReadAsTyped(String typed, String words) {
    assertThat(Lifetime.inWords(Lifetime.seconds(typed))).isEqualTo(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"8", "0h", "-1d", "1 month", "500ms", "1h30m"})
  void anythingUnclearIsRefused(String typed) {
    assertThatThrownBy(() -> Lifetime.seconds(typed)).hasMessageContaining("such as 90m");
  }
}
