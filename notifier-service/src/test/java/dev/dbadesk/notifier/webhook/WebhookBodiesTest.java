package dev.dbadesk.notifier.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.estate.Webhook.Format;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Severity;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WebhookBodiesTest {
  private static final String MARKUP = "<!channel> [x](https://a.example)\nUrgent: & more";

  private static List<WebhookBodies.Body> bodies(Format format, int instances, String message) {
    return WebhookBodies.of(
        format,
        IntStream.range(0, instances)
            .mapToObj(
                i ->
                    new FindingChanged(
                        UUID.randomUUID(),
                        FindingChanged.News.OPENED,
                        "unreachable",
                        "sql-" + i,
                        "prod",
                        "",
                        Severity.URGENT,
                        message,
                        Instant.EPOCH,
                        null,
                        null))
            .toList(),
        "https://desk.example");
  }

  private static JsonNode json(WebhookBodies.Body body) throws IOException {
    return new ObjectMapper().readTree(body.json());
  }

  @Test
  void aServersTextIsNoMarkupInAChat() throws IOException {
    JsonNode slack = json(bodies(Format.SLACK, 1, MARKUP).get(0)).at("/blocks/1/text");
    JsonNode teams =
        json(bodies(Format.TEAMS, 1, MARKUP).get(0)).at("/attachments/0/content/body/1/inlines/0");

    assertThat(slack.path("type").asText()).isEqualTo("plain_text");
    assertThat(slack.path("text").asText())
        .endsWith("sql-0: &lt;!channel&gt; [x](https://a.example) Urgent: &amp; more");
    assertThat(teams.path("type").asText()).isEqualTo("TextRun");
    assertThat(teams.path("text").asText()).endsWith(MARKUP.replace('\n', ' '));
  }

  @Test
  void anOutageIsOneChatMessageOfASizeThatTeamsTakes() {
    List<WebhookBodies.Body> bodies = bodies(Format.TEAMS, 200, "🔥".repeat(4_000));

    assertThat(bodies).hasSize(1);
    assertThat(bodies.get(0).json())
        .contains("Urgent: unreachable on 200 instances", "And 185 more");
    assertThat(bodies.get(0).json().getBytes(UTF_8)).hasSizeLessThan(28_000);
  }

  @Test
  void plainJsonHasEveryFindingWhole() throws IOException {
    List<String> messages = new ArrayList<>();
    for (WebhookBodies.Body body : bodies(Format.JSON, 250, MARKUP)) {
      assertThat(json(body).path("id").asText()).isEqualTo(body.id().toString());
      messages.addAll(json(body).findValuesAsText("message"));
    }

    assertThat(messages).hasSize(250).containsOnly(MARKUP);
  }

  @Test
  void aChatMessageLinksToThePortal() throws IOException {
    assertThat(json(bodies(Format.SLACK, 1, MARKUP).get(0)).at("/blocks/2/text/text").asText())
        .isEqualTo("<https://desk.example|Open in DBA Desk>");
    assertThat(
            json(bodies(Format.TEAMS, 1, MARKUP).get(0))
                .at("/attachments/0/content/actions/0/url")
                .asText())
        .isEqualTo("https://desk.example");
  }
}
