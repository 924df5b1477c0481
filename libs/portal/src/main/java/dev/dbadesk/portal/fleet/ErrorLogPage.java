package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import java.time.ZoneId;

/** Searches the desk's copy of the error logs. */
final class ErrorLogPage {
  private ErrorLogPage() {}

  static Reply search(Visit visit) {
    Link list =
        Period.within(
            visit, visit.carry("/api/v1/error-logs", "instance", "text", "log", "minSeverity"));
    JsonNode page = Lists.read(visit, list);
    Roster roster = Roster.read(visit.api());
    String sought = visit.query("text");
    ZoneId zone = visit.zone();
    return Reply.view("fleet/error-logs")
        .with("list", page)
        .with("export", Lists.export(list))
        .with(
            "rows", Lists.items(page).stream().map(line -> LogRow.of(line, sought, zone)).toList())
        .with("roster", roster)
        .with("blind", roster.blindTo(visit, "severe-error"));
  }
}
