package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.portal.Link;
import dev.dbadesk.portal.Viewer;
import dev.dbadesk.service.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A finding as it is listed.
 *
 * @param related the page that tells more, if the viewer may open one
 */
public record FindingRow(JsonNode finding, String title, @Nullable Link related) {
  static List<FindingRow> of(JsonNode page, Viewer viewer) {
    return Lists.items(page).stream()
        .map(
            finding ->
                new FindingRow(
                    finding, title(finding.path("check").asText()), related(finding, viewer)))
        .toList();
  }

  static String title(String check) {
    return switch (check) {
      case "checkdb-overdue" -> "CHECKDB overdue";
      case "too-many-vlfs" -> "Too many VLFs";
      case "guid-clustered-index" -> "GUID clustered index";
      default ->
          check.startsWith("custom:")
              ? "Custom: " + check.substring("custom:".length())
              : Wording.label(check);
    };
  }

  private static @Nullable Link related(JsonNode finding, Viewer viewer) {
    if (finding.path("severity").asText().equals("unknown") || finding.hasNonNull("closedAt")) {
      return null;
    }
    String subject = finding.path("subject").asText();
    Link page =
        switch (finding.path("check").asText()) {
          case "baseline-drift" -> fleet("drift");
          case "job-failed" -> fleet("jobs").with("text", subject);
          case "schema-drift" ->
              viewer.oversees() ? fleet("drift/schema").with("database", subject) : null;
          case "severe-error" ->
              viewer.oversees()
                  ? fleet("error-logs")
                      .with(
                          "text",
                          subject.startsWith("Error ")
                              ? subject.replace(" ", ": ") + ","
                              : "stack dump")
                  : null;
          case "backup-overdue", "log-chain-broken", "restore-unproved" ->
              Link.to("/portal/recoverability/database").with("database", subject);
          default -> null;
        };
    return page == null ? null : page.with("instance", finding.path("instance").asText());
  }

  private static Link fleet(String page) {
    return Link.to(FleetSection.ROOT + "/" + page);
  }
}
