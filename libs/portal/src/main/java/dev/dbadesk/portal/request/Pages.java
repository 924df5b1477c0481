package dev.dbadesk.portal.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import org.jspecify.annotations.Nullable;

/** Where one page lies in a list that goes by offsets, and the way to the others. */
public record Pages(
    int from,
    int to,
    int total,
    @Nullable Link first,
    @Nullable Link previous,
    @Nullable Link next,
    @Nullable Link last) {
  static Pages of(JsonNode page, int size, Link address, String parameter) {
    int offset = page.path("offset").asInt();
    int total = page.path("total").asInt();
    int lastOffset = Math.max(0, total - 1) / size * size;
    boolean earlier = offset > 0;
    boolean later = offset < total - size;
    return new Pages(
        offset + 1,
        offset + page.path("items").size(),
        total,
        earlier ? address.with(parameter, 0) : null,
        earlier ? address.with(parameter, Math.max(0, Math.min(offset - size, lastOffset))) : null,
        later ? address.with(parameter, offset + size) : null,
        later ? address.with(parameter, lastOffset) : null);
  }
}
