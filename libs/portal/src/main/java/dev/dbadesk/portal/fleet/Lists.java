package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Api;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import java.util.ArrayList;
import java.util.List;

/** Reads the API's lists. */
final class Lists {
  private static final int PAGE = 50;

  private Lists() {}

  /** The page that the visit asks for, and the link that exports every page. */
  static Reply.View page(String template, Visit visit, Link list) {
    return Reply.view(template).with("list", read(visit, list)).with("export", export(list));
  }

  static JsonNode read(Visit visit, Link list) {
    return visit.api().get(list.with("limit", PAGE).with(Link.CURSOR, visit.query(Link.CURSOR)));
  }

  static Link export(Link list) {
    return list.with("format", "csv");
  }

  /** Every page's rows, for a list that is no longer than the estate. */
  static List<JsonNode> all(Api api, Link list) {
    JsonNode page = api.get(list);
    List<JsonNode> rows = new ArrayList<>(items(page));
    while (page.hasNonNull("next")) {
      page = api.get(list.page(page.path("next").asText()));
      rows.addAll(items(page));
    }
    return rows;
  }

  static List<JsonNode> items(JsonNode page) {
    return page.path("items").valueStream().toList();
  }
}
