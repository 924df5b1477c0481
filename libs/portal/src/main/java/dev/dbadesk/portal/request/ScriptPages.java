package dev.dbadesk.portal.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;

/** A request's frozen files: their list, and the lines of one. */
final class ScriptPages {
  private static final int FILES = 50;
  private static final int LINES = 500;
  private static final int LINES_IN_A_LIST = 100;

  private ScriptPages() {}

  static Reply list(Visit visit) {
    Shown shown = Shown.of(visit);
    JsonNode files =
        visit
            .api()
            .get(visit.carry(shown.api("scripts").path(), "name", "offset").with("limit", FILES));
    return shown
        .view("scripts")
        .with("files", files)
        .with("filePages", Pages.of(files, FILES, visit.here(), "offset"));
  }

  /** A page around the line that was asked for or, to htmx, the start of the file. */
  static Reply file(Visit visit) {
    Shown shown = Shown.of(visit);
    int marked = number(visit.query("line"), 0);
    int from = number(visit.query("from"), Math.max(1, marked - LINES_IN_A_LIST));
    Link lines =
        shown.api("scripts").slash("lines").with("name", visit.here().parameters().get("name"));
    return shown
        .view(visit.isHtmx() ? "opened" : "script")
        .with(
            "file",
            visit
                .api()
                .get(
                    lines
                        .with("from", from)
                        .with("limit", visit.isHtmx() ? LINES_IN_A_LIST : LINES)))
        .with("marked", marked)
        .with("earlier", from > 1 ? Math.max(1, from - LINES) : null);
  }

  private static int number(String text, int otherwise) {
    return text.matches("\\d{1,9}") ? Integer.parseInt(text) : otherwise;
  }
}
