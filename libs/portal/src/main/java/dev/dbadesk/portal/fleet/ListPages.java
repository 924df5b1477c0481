package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import java.util.List;
import java.util.Set;

/** The pages that show one of the API's lists as it is. */
final class ListPages {
  private ListPages() {}

  static Reply databases(Visit visit) {
    Roster roster = Roster.read(visit.api());
    return Lists.page(
            "fleet/databases",
            visit,
            visit.carry("/api/v1/databases", "instance", "text", "state", "recoveryModel"))
        .with(
            "states",
            List.of(
                "ONLINE",
                "OFFLINE",
                "RESTORING",
                "RECOVERING",
                "RECOVERY_PENDING",
                "SUSPECT",
                "EMERGENCY"))
        .with("models", List.of("FULL", "BULK_LOGGED", "SIMPLE"))
        .with("roster", roster)
        .with("blind", roster.blind(visit.query("instance"), Set.of()));
  }

  static Reply jobs(Visit visit) {
    Roster roster = Roster.read(visit.api());
    return Lists.page("fleet/jobs", visit, visit.carry("/api/v1/jobs", "instance", "text"))
        .with("roster", roster)
        .with("blind", roster.blindTo(visit, "job-failed"));
  }

  static Reply changes(Visit visit) {
    Roster roster = Roster.read(visit.api());
    Link list =
        Period.within(
            visit, visit.carry("/api/v1/fleet/changes", "instance", "database", "property"));
    JsonNode page = Lists.read(visit, list);
    return Reply.view("fleet/changes")
        .with("list", page)
        .with("rows", Lists.items(page).stream().map(ChangeRow::new).toList())
        .with("export", Lists.export(list))
        .with("roster", roster)
        .with("blind", roster.blind(visit.query("instance"), Set.of()));
  }
}
