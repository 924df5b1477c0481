package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import java.util.List;
import java.util.stream.Stream;

/** How each instance stands against its baseline. */
public final class BaselinePage {
  private BaselinePage() {}

  /** An instance that differs from its baseline, or may. */
  public record Standing(JsonNode entry) {
    public boolean needs(String fix) {
      return entry
          .path("drift")
          .valueStream()
          .anyMatch(item -> item.path("fix").asText().equals(fix));
    }
  }

  static Reply list(Visit visit) {
    Link list = visit.carry("/api/v1/baselines", "instance");
    List<JsonNode> all = Lists.all(visit.api(), list);
    List<JsonNode> drifted = having(all, "drifted");
    List<JsonNode> unknown = having(all, "unknown");
    List<JsonNode> matching = having(all, "matches");
    String status = visit.query("status");
    return Reply.view("fleet/baselines")
        .with("roster", Roster.read(visit.api()))
        .with("export", Lists.export(list.with("status", status)))
        .with("drifted", drifted.size())
        .with("unknown", unknown.size())
        .with("matches", matching.size())
        .with(
            "standings",
            having(Stream.concat(drifted.stream(), unknown.stream()).toList(), status).stream()
                .map(Standing::new)
                .toList())
        .with("matching", having(matching, status));
  }

  private static List<JsonNode> having(List<JsonNode> entries, String status) {
    return entries.stream()
        .filter(entry -> status.isEmpty() || entry.path("status").asText().equals(status))
        .toList();
  }
}
