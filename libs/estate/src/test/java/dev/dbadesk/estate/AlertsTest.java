package dev.dbadesk.estate;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlertsTest {
  private static final String HOOK =
      "webhooks: [{name: ops, url: '${HOOK_URL}', secret: '${HOOK_SECRET}'}]";

  @TempDir Path folder;

  private Alerts read(String section, Map<String, String> variables) throws IOException {
    Path file = Files.writeString(folder.resolve("estate.yaml"), "alerts: {" + section + "}");
    return EstateFile.read(List.of(file), variables).alerts();
  }

  @Test
  void onlyWhoeverCallsAWebhookNeedsItsVariables() throws IOException {
    Webhook webhook = read(HOOK, Map.of()).webhooks().get(0);

    assertThatThrownBy(webhook::endpoint)
        .hasMessageContaining("needs the environment variable HOOK_URL");
  }

  @Test
  void neitherAMistakeNorPrintingShowsTheUrlOrSecret() throws IOException {
    Alerts good =
        read(HOOK, Map.of("HOOK_URL", "https://chat.example/hidden", "HOOK_SECRET", "hidden"));
    Alerts bad =
        read(HOOK, Map.of("HOOK_URL", "https://chat.example/hidden path", "HOOK_SECRET", "hidden"));

    assertThat(good + " " + good.webhooks().get(0).endpoint()).doesNotContain("hidden");
    assertThatThrownBy(bad.webhooks().get(0)::endpoint)
        .hasMessageContaining("must be an https://")
        .hasMessageNotContaining("hidden")
        .hasNoCause();
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> read("digest: '25:00'", Map.of()))
        .hasMessageContaining("alerts.digest must be a time of day");
    assertThatThrownBy(() -> read("webhooks: [{name: a, url: b}]", Map.of()))
        .hasMessageContaining("secret is missing");
  }

  @Test
  void aDailyDigestGoesOnceOnTheDayThatClocksGoBack() throws IOException {
    DigestTime digest = requireNonNull(read("digest: '1:30'", Map.of()).digest());
    ZoneId london = ZoneId.of("Europe/London");

    Instant first = digest.after(Instant.parse("2026-10-24T12:00:00Z"), london);

    assertThat(first).isEqualTo("2026-10-25T00:30:00Z");
    assertThat(digest.after(first, london)).isEqualTo("2026-10-26T01:30:00Z");
  }
}
