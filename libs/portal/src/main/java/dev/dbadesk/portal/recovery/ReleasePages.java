package dev.dbadesk.portal.recovery;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import java.util.List;

/** Which version is where, and how it got there. */
final class ReleasePages {
  /** A database with a cell for every column, missing where the environment lacks it. */
  public record Row(String database, List<JsonNode> cells) {}

  private ReleasePages() {}

  static Reply matrix(Visit visit) {
    JsonNode matrix =
        visit.api().get(visit.carry("/api/v1/versions/matrix", "search", "only", Link.CURSOR));
    return Reply.view("recovery/releases")
        .with("matrix", matrix)
        .with(
            "rows",
            matrix
                .path("items")
                .valueStream()
                .map(item -> row(item, matrix.path("environments")))
                .toList());
  }

  static Reply history(Visit visit) {
    Link list =
        visit.carry("/api/v1/versions/history", "database", "target", "version", Link.CURSOR);
    return Reply.view("recovery/versions")
        .with("list", visit.api().get(list))
        .with("export", list.filter("format", "csv"));
  }

  private static Row row(JsonNode item, JsonNode columns) {
    return new Row(
        item.path("database").asText(),
        columns
            .valueStream()
            .map(
                column ->
                    item.path("cells")
                        .valueStream()
                        .filter(cell -> cell.path("environment").equals(column.path("name")))
                        .findFirst()
                        .orElse(MissingNode.getInstance()))
            .toList());
  }
}
