package dev.dbadesk.notifier.webhook;

import dev.dbadesk.estate.Webhook;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Json;
import dev.dbadesk.notifier.notice.FindingWords;
import dev.dbadesk.service.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** What is posted. A chat gets findings only in elements in which it reads no markup. */
public final class WebhookBodies {
  private static final int FINDINGS_A_CALL = 100;

  // Together these stay within the 28 KB of Teams, and Slack's 3,000 characters a section.
  private static final int CHAT_LINES = 15;
  private static final int CHAT_LINE = 350;
  private static final String OPEN = "Open in DBA Desk";

  /** One call's content. */
  public record Body(UUID id, String json) {}

  private record Plain(UUID id, String text, String link, List<FindingChanged> findings) {}

  private WebhookBodies() {}

  public static List<Body> of(Webhook.Format format, List<FindingChanged> news, String link) {
    return switch (format) {
      case JSON -> plain(news, link);
      case SLACK -> List.of(new Body(UUID.randomUUID(), slack(lines(news), link)));
      case TEAMS -> List.of(new Body(UUID.randomUUID(), teams(lines(news), link)));
    };
  }

  private static List<Body> plain(List<FindingChanged> news, String link) {
    List<Body> bodies = new ArrayList<>();
    for (int from = 0; from < news.size(); from += FINDINGS_A_CALL) {
      List<FindingChanged> part = news.subList(from, Math.min(from + FINDINGS_A_CALL, news.size()));
      UUID id = UUID.randomUUID();
      bodies.add(
          new Body(
              id,
              Json.write(
                  new Plain(id, FindingWords.headline(FindingWords.latest(part)), link, part))));
    }
    return bodies;
  }

  /** The first is the headline. */
  private static List<String> lines(List<FindingChanged> news) {
    List<FindingChanged> latest = FindingWords.latest(news);
    List<String> lines = new ArrayList<>();
    lines.add(Wording.shortened("DBA Desk. " + FindingWords.headline(latest), CHAT_LINE));
    latest.stream()
        .limit(CHAT_LINES)
        .forEach(
            finding ->
                lines.add(
                    FindingWords.state(finding) + ": " + FindingWords.line(finding, CHAT_LINE)));
    if (latest.size() > CHAT_LINES) {
      lines.add("And %d more.".formatted(latest.size() - CHAT_LINES));
    }
    return lines;
  }

  private static String slack(List<String> lines, String link) {
    List<String> escaped =
        lines.stream()
            .map(line -> line.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;"))
            .toList();
    return Json.write(
        Map.of(
            "text",
            escaped.get(0),
            "mrkdwn",
            false,
            "blocks",
            Stream.concat(
                    escaped.stream().map(WebhookBodies::slackBlock), Stream.of(slackLink(link)))
                .toList()));
  }

  private static Map<String, Object> slackBlock(String line) {
    return Map.of(
        "type", "section", "text", Map.of("type", "plain_text", "text", line, "emoji", false));
  }

  private static Map<String, Object> slackLink(String link) {
    return Map.of(
        "type", "section", "text", Map.of("type", "mrkdwn", "text", "<" + link + "|" + OPEN + ">"));
  }

  private static String teams(List<String> lines, String link) {
    List<Map<String, Object>> blocks = new ArrayList<>();
    lines.forEach(line -> blocks.add(teamsBlock(line, blocks.isEmpty() ? "Bolder" : "Default")));
    Map<String, Object> card =
        Map.of(
            "type",
            "AdaptiveCard",
            "version",
            "1.2",
            "body",
            blocks,
            "actions",
            List.of(Map.of("type", "Action.OpenUrl", "title", OPEN, "url", link)));
    return Json.write(
        Map.of(
            "type",
            "message",
            "attachments",
            List.of(
                Map.of(
                    "contentType", "application/vnd.microsoft.card.adaptive", "content", card))));
  }

  private static Map<String, Object> teamsBlock(String line, String weight) {
    return Map.of(
        "type",
        "RichTextBlock",
        "inlines",
        List.of(Map.of("type", "TextRun", "text", line, "weight", weight)));
  }
}
