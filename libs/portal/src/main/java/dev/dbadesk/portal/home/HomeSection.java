package dev.dbadesk.portal.home;

import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Section;
import dev.dbadesk.portal.Visit;

/** The home page, the history, the audit log and the schedules. */
public final class HomeSection implements Section {
  private static final int FINDINGS_SHOWN = 5;

  @Override
  public void install(Routes routes) {
    routes.get(
        "/", visit -> Reply.view("home/home").with("agenda", visit.api().get("/api/v1/agenda")));
    routes.get("/portal/home/findings", HomeSection::urgentFindings);
    routes.get("/portal/history", Lists.REQUESTS);
    routes.get("/portal/history/steps", Lists.STEPS);
    routes.get("/portal/audit", Lists.AUDIT);
    routes.get("/portal/audit/verify", HomeSection::verification);
    new SchedulePages().install(routes);
  }

  /** Loaded apart from the page, which must not wait for inventory. */
  private static Reply urgentFindings(Visit visit) {
    return Answers.into(
        Reply.view("home/findings"),
        "list",
        visit,
        Link.to("/api/v1/findings")
            .with("severity", "urgent")
            .with("acknowledged", false)
            .with("limit", FINDINGS_SHOWN));
  }

  private static Reply verification(Visit visit) {
    return Answers.into(
        Reply.view("home/verify"), "result", visit, visit.carry("/api/v1/audit/verify", "head"));
  }
}
