package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.Map;

/** Schema drift, and the comparison of two databases. */
public final class SchemaPages {
  private static final String SCHEMAS = "/api/v1/schemas";

  private SchemaPages() {}

  /** An earlier drift that a DBA accepted. */
  public record Accepted(JsonNode entry, List<String> objects) {}

  static Reply list(Visit visit) {
    Link list =
        visit
            .carry(SCHEMAS, "instance", "text")
            .with("drifted", visit.query("show").equals("all") ? "" : "true");
    Roster roster = Roster.read(visit.api());
    return Lists.page("fleet/schemas", visit, list)
        .with("roster", roster)
        .with("blind", roster.blindTo(visit, "schema-drift"));
  }

  static Reply drift(Visit visit) {
    Link link = visit.carry(SCHEMAS + "/drift", "instance", "database");
    JsonNode drift = visit.api().get(link);
    return Reply.view("fleet/schema")
        .with("drift", drift)
        .with("diffs", Diff.of(drift.path("differences")))
        .with("whole", link)
        .with("script", visit.carry(SCHEMAS + "/script", "instance", "database"))
        .with("compare", visit.carry(FleetSection.ROOT + "/drift/compare", "instance", "database"))
        .with(
            "accepted",
            drift
                .path("accepted")
                .valueStream()
                .map(
                    each -> new Accepted(each, each.path("differences").findValuesAsText("object")))
                .toList());
  }

  /** Sends the revision that was on the page, so that nothing unseen is accepted. */
  static Reply accept(Visit visit) {
    visit
        .api()
        .post(
            SCHEMAS + "/drift/acceptance",
            Map.of(
                "instance",
                visit.query("instance"),
                "database",
                visit.query("database"),
                "revision",
                visit.field("revision"),
                "reason",
                visit.field("reason")));
    return Reply.redirect(visit.here());
  }

  static Reply compare(Visit visit) {
    if (!visit.viewer().oversees()) {
      throw new Problem(403, "Only a DBA or an auditor may compare schemas.");
    }
    Reply.View page = Reply.view("fleet/compare").with("roster", Roster.read(visit.api()));
    if (visit.query("database").isEmpty()
        || (visit.query("toInstance") + visit.query("toDatabase")).isEmpty()) {
      return page;
    }
    Link link =
        visit.carry(SCHEMAS + "/comparison", "instance", "database", "toInstance", "toDatabase");
    try {
      JsonNode comparison = visit.api().get(link);
      return page.with("comparison", comparison)
          .with("diffs", Diff.of(comparison.path("differences")))
          .with("whole", link)
          .with("first", side(visit, "instance", "database"))
          .with("second", side(visit, "toInstance", "toDatabase"));
    } catch (Problem e) {
      if (e.status() == 401) {
        throw e;
      }
      return page.with("refusal", e.detail());
    }
  }

  /** The choices for a database's field, once the instance beside it is picked. */
  static Reply databaseNames(Visit visit) {
    String instance = visit.query("instance") + visit.query("toInstance");
    return Reply.view("fleet/database-names")
        .with(
            "databases",
            instance.isEmpty()
                ? List.of()
                : Lists.all(visit.api(), Link.to("/api/v1/databases").with("instance", instance)));
  }

  private static String side(Visit visit, String instance, String database) {
    Map<String, String> given = visit.here().parameters();
    return given.getOrDefault(database, visit.query("database"))
        + " on "
        + given.getOrDefault(instance, visit.query("instance"));
  }
}
