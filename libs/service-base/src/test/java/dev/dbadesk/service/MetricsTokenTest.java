package dev.dbadesk.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class MetricsTokenTest {
  private static final String TOKEN = "0123456789abcdef";

  @Test
  void itOpensTheMetricsAndNothingElse() {
    MetricsToken token = new MetricsToken(Optional.of(TOKEN + "\n"));

    assertThat(token.opens("/q/metrics", "Bearer " + TOKEN)).isTrue();
    assertThat(token.opens("/q/metrics", "Bearer " + TOKEN + "0")).isFalse();
    assertThat(token.opens("/q/metrics", null)).isFalse();
    assertThat(token.opens("/q/metrics/../openapi", "Bearer " + TOKEN)).isFalse();
    assertThat(token.opens("/api/v1/requests", "Bearer " + TOKEN)).isFalse();
  }

  @Test
  void whenUnsetItOpensNothing() {
    assertThat(new MetricsToken(Optional.empty()).opens("/q/metrics", "Bearer ")).isFalse();
  }

  @Test
  void aShortOneIsRefusedWithoutBeingQuoted() {
    assertThatThrownBy(() -> new MetricsToken(Optional.of("hunter2")))
        .hasMessageContaining("at least 16")
        .hasMessageNotContaining("hunter2");
  }
}
