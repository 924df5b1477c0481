package dev.dbadesk.portal.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Visit;
import org.jspecify.annotations.Nullable;

/**
 * The step at which a request, or its rehearsal, failed or fell in doubt.
 *
 * @param excerpt the lines of the script around the error
 */
public record Trouble(JsonNode step, boolean rehearsed, @Nullable JsonNode excerpt) {
  private static final int AROUND = 5;

  static @Nullable Trouble of(Visit visit, Shown shown) {
    JsonNode rehearsal = shown.overview().path("rehearsal");
    boolean rehearsed = rehearsal.path("status").asText().equals("failed");
    JsonNode step =
        (rehearsed ? Shown.of(visit, rehearsal.path("id").asText()) : shown)
            .overview()
            .path("stoppedAt");
    if (!step.isObject()) {
      return null;
    }
    JsonNode error = step.path("error");
    if (!shown.scripted() || !error.hasNonNull("file") || !error.hasNonNull("line")) {
      return new Trouble(step, rehearsed, null);
    }
    Link lines =
        shown
            .api("scripts")
            .slash("lines")
            .with("name", error.path("file").asText())
            .with("from", Math.max(1, error.path("line").asInt() - AROUND))
            .with("limit", 2 * AROUND + 1);
    return new Trouble(
        step, rehearsed, RequestPage.unlessLost(() -> visit.api().find(lines).orElse(null)));
  }
}
