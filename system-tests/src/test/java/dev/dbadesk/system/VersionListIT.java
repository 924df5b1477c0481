package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.util.Locale;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class VersionListIT {
  private final String database = Desk.unique("Shop");
  private final Desk desk;
  private final DeskClient reader;

  VersionListIT(Desk desk) {
    this.desk = desk;
    this.reader = desk.as(Role.REQUESTER);
  }

  @Test
  void eachInstanceShowsItsLatestVersionInLadderOrderWhateverOrderTheEventsComeIn() {
    StagedRequest sender = StagedRequest.tagged(desk, "versions");
    UUID twice = UUID.randomUUID();
    sender.send(
        changed(twice, "prod", "1.0", 5, false),
        changed(twice, "prod", "1.0", 5, false),
        changed(UUID.randomUUID(), "qa", "1.1", 9, true),
        changed(UUID.randomUUID(), "qa", "2.0", 8, false),
        changed(UUID.randomUUID(), "preprod", "1.2", 7, false));
    Poll.until(
        "the last change",
        Desk.PATIENCE,
        () -> list("&environment=preprod").path("items").size() == 1);

    JsonNode page = list("&limit=2");
    assertThat(page.findValuesAsText("version")).containsExactly("1.1", "1.2");
    assertThat(page.at("/items/0/rollback").asBoolean()).isTrue();
    JsonNode rest = reader.get(page.path("next").asText()).expect(200).json();
    assertThat(rest.findValuesAsText("instance")).containsExactly("prod-1");
    assertThat(
            reader
                .get(page.at("/items/0/historyUrl").asText())
                .expect(200)
                .json()
                .findValuesAsText("version"))
        .containsExactly("1.1", "2.0");
    assertThat(list("&version=2.0").path("items")).isEmpty();
    assertThat(
            reader.get("/api/v1/versions/history?format=csv&database=" + database).body().lines())
        .hasSize(5);
    assertThat(
            desk.as(Role.AUDITOR)
                .get("/api/v1/audit?action=version-changed&database=" + database)
                .json()
                .path("items"))
        .hasSize(4);
  }

  private JsonNode list(String more) {
    return reader
        .get("/api/v1/versions?database=" + database.toUpperCase(Locale.ROOT) + more)
        .expect(200)
        .json();
  }

  private String changed(
      UUID request, String environment, String version, int second, boolean rollback) {
    return """
        {"specversion": "1.0", "id": "%1$s", "source": "/system-tests", "time": "%2$s",
         "type": "dev.dbadesk.database.version-changed.v1",
         "data": {"requestId": "%3$s", "tag": "R", "instance": "%4$s-1", "environment": "%4$s",
                  "database": "%5$s", "version": "%6$s", "rollback": %7$s, "at": "%2$s"}}
        """
        .formatted(
            UUID.randomUUID(),
            StagedRequest.SUBMITTED.plusSeconds(second),
            request,
            environment,
            database,
            version,
            rollback);
  }
}
