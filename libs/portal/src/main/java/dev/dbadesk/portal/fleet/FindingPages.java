package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists findings, and acknowledges them. */
final class FindingPages {
  static final String RANKED = "/api/v1/findings/ranked";

  private FindingPages() {}

  static Reply list(Visit visit) {
    String show = visit.query("show");
    String acknowledged =
        switch (show) {
          case "acknowledged" -> "true";
          case "unacknowledged" -> "false";
          default -> "";
        };
    Link list =
        visit
            .carry(
                show.equals("history") ? "/api/v1/findings/history" : RANKED,
                "instance",
                "severity",
                "check",
                "text")
            .with("acknowledged", acknowledged);
    JsonNode page = Lists.read(visit, list);
    Counts counts =
        Counts.read(
            visit.api(),
            visit.carry(Counts.ROUTE, "instance", "text").with("acknowledged", acknowledged));
    Counts ofCheck = counts.where("check", visit.query("check"));
    Roster roster = Roster.read(visit.api());
    return Reply.view("fleet/findings")
        .with("list", page)
        .with("rows", FindingRow.of(page, visit.viewer()))
        .with("export", Lists.export(list))
        .with("filtered", !list.parameters().isEmpty())
        .with("counts", ofCheck)
        .with("checks", counts.checks())
        .with("roster", roster)
        .with("blind", roster.blind(visit.query("instance"), Set.of()));
  }

  /** Is posted to the page that lists them, and returns there. */
  static Reply acknowledge(Visit visit) {
    List<String> ids = visit.fields("id");
    if (ids.isEmpty()) {
      throw Problem.malformed("Tick the findings first.");
    }
    boolean end = visit.field("action").equals("end");
    Map<String, String> terms =
        Map.of("hours", visit.field("hours"), "reason", visit.field("reason").strip());
    int closed = 0;
    for (String id : ids) {
      try {
        visit
            .api()
            .send(
                end ? "DELETE" : "POST",
                Link.to("/api/v1/findings").slash(id).slash("acknowledgement"),
                end ? null : terms);
      } catch (Problem e) {
        // One that has closed since the page was drawn needs nothing more.
        if (e.status() != 404) {
          throw e;
        }
        closed++;
      }
    }
    if (closed == ids.size()) {
      throw Problem.conflict("What you ticked has closed since this page was loaded. Reload it.");
    }
    return Reply.redirect(visit.here());
  }
}
