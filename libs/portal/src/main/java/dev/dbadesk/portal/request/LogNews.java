package dev.dbadesk.portal.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Api;
import dev.dbadesk.portal.Link;

/**
 * What a page lacks of the log.
 *
 * @param fresh whether the text takes the place of what is shown, and does not follow it
 */
public record LogNews(String text, long next, boolean fresh) {
  private static final int MOST_BYTES = 16 << 10;

  /** A page that has read nothing, or has fallen far behind, is given the end of the log. */
  static LogNews since(Api api, Link log, String read) {
    Link end = log.with("limit", MOST_BYTES);
    if (!read.isEmpty()) {
      JsonNode slice = api.get(end.with("offset", read));
      long offset = Long.parseLong(read);
      if (slice.path("size").asLong() - offset <= MOST_BYTES) {
        // The log seems empty for a moment, between the worker's sealing it and intake's learning
        // so.
        return new LogNews(
            slice.path("text").asText(), Math.max(offset, slice.path("next").asLong()), false);
      }
    }
    JsonNode slice = api.get(end);
    return new LogNews(
        (slice.path("offset").asLong() > 0 ? "…\n" : "") + slice.path("text").asText(),
        slice.path("next").asLong(),
        true);
  }
}
