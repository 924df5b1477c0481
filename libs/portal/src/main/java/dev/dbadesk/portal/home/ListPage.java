package dev.dbadesk.portal.home;

import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Routes;
import dev.dbadesk.portal.Visit;
import java.util.List;

/** One of the API's lists, filtered, paged and exported by the page's own address. */
record ListPage(String template, String list, List<Control> controls) implements Routes.Handler {
  @Override
  public Reply handle(Visit visit) {
    FilterForm form = new FilterForm(controls, visit.here());
    Link matching = form.narrow(list, visit.zone());
    return Answers.into(
        Reply.view(template).with("form", form).with("export", matching.with("format", "csv")),
        "list",
        visit,
        matching.with(Link.CURSOR, visit.query(Link.CURSOR)));
  }
}
