package dev.dbadesk.portal.home;

import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;
import dev.dbadesk.portal.Visit;
import java.util.List;

/** Lists the schedules, and pauses, resumes and deletes them. */
final class SchedulePages implements Section {
  private static final String PAGE = "/portal/schedules";
  private static final Link API = Link.to("/api/v1/schedules");
  private static final List<Control> CONTROLS =
      List.of(
          Control.search("Name, kind, target or creator"),
          Control.choice("state", "State", "active", "paused", "refused").first());

  @Override
  public void install(Routes routes) {
    routes.get(PAGE, SchedulePages::list);
    for (String action : List.of("pause", "resume")) {
      routes.post(
          PAGE + "/:id/" + action,
          visit ->
              Reply.view("home/schedule")
                  .with(
                      "row",
                      ScheduleRow.of(
                          visit.api().send("POST", API.slash(visit.part("id")).slash(action), null),
                          visit.viewer())));
    }
    routes.post(
        PAGE + "/:id/delete",
        visit -> {
          visit.api().send("DELETE", API.slash(visit.part("id")), null);
          return Reply.redirect(visit.carry(PAGE, "text", "state"));
        });
  }

  private static Reply list(Visit visit) {
    String id = visit.query("id");
    return Reply.view("home/schedules")
        .with("form", new FilterForm(CONTROLS, visit.here()))
        .with(
            "rows",
            visit
                .api()
                .get(API)
                .path("items")
                .valueStream()
                .filter(schedule -> id.isEmpty() || id.equals(schedule.path("id").asText()))
                .map(schedule -> ScheduleRow.of(schedule, visit.viewer()))
                .filter(row -> row.mentions(visit.query("text")) && row.isIn(visit.query("state")))
                .toList());
  }
}
