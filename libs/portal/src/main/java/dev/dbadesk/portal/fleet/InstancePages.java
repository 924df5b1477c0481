package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Api;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Reply;
import dev.dbadesk.portal.Visit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The instances, and what is known of each. */
final class InstancePages {
  private static final int FINDINGS = 8;
  private static final int DATABASES = 15;

  private InstancePages() {}

  static Reply list(Visit visit) {
    Roster roster = Roster.read(visit.api());
    Map<String, Counts> counts = Counts.read(visit.api(), Link.to(Counts.ROUTE)).byInstance();
    String environment = visit.query("environment");
    List<InstanceRow> rows =
        roster.instances().stream()
            .filter(
                each ->
                    environment.isEmpty()
                        || environment.equalsIgnoreCase(each.path("environment").asText()))
            .map(each -> new InstanceRow(each, counts.getOrDefault(Roster.name(each), Counts.NONE)))
            .filter(row -> row.mentions(visit.query("text")))
            .toList();
    return Reply.view("fleet/instances")
        .with("roster", roster)
        .with("total", rows.size())
        .with("urgent", in(rows, "urgent").size())
        .with("unreachable", in(rows, "unreachable").size())
        .with("uncollected", in(rows, "not-collected").size())
        .with("rows", in(rows, visit.query("state")))
        .with("export", Lists.export(visit.carry("/api/v1/instances", "environment")));
  }

  static Reply one(Visit visit) {
    Api api = visit.api();
    JsonNode instance = api.get(route(visit));
    String name = Roster.name(instance);
    JsonNode findings =
        api.get(Link.to(FindingPages.RANKED).with("instance", name).with("limit", FINDINGS));
    return Reply.view("fleet/instance")
        .with("i", instance)
        .with("own", Link.encode(name))
        .with(
            "standing",
            new InstanceRow(
                instance, Counts.read(api, Link.to(Counts.ROUTE).with("instance", name))))
        .with("rows", FindingRow.of(findings, visit.viewer()))
        .with(
            "list",
            api.get(Link.to("/api/v1/databases").with("instance", name).with("limit", DATABASES)));
  }

  static Reply collect(Visit visit) {
    visit.api().send("POST", route(visit).slash("collect"), null);
    return Reply.redirect(Link.to(FleetSection.ROOT).slash("instances").slash(visit.part("name")));
  }

  static Reply check(Visit visit) {
    JsonNode report = visit.api().send("POST", route(visit).slash("check"), null);
    Map<Boolean, List<JsonNode>> passed =
        report
            .path("checks")
            .valueStream()
            .collect(
                Collectors.partitioningBy(each -> each.path("result").asText().equals("passed")));
    return Reply.view("fleet/check")
        .with("report", report)
        .with("passed", passed.get(true))
        .with(
            "others",
            passed.getOrDefault(false, List.of()).stream()
                .sorted(
                    Comparator.comparing(each -> !each.path("result").asText().equals("failed")))
                .toList());
  }

  private static Link route(Visit visit) {
    return Link.to("/api/v1/instances").slash(visit.part("name"));
  }

  private static List<InstanceRow> in(List<InstanceRow> rows, String state) {
    return rows.stream().filter(row -> row.is(state)).toList();
  }
}
