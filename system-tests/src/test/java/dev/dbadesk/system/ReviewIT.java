package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.ScriptFolder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class ReviewIT {
  private static Deployment release(ScriptFolder scripts) {
    return Deployment.of(Desk.unique("tag"), "reviewed-1", "master").from(scripts.name());
  }

  private static List<String> findings(JsonNode json) {
    List<String> found = new ArrayList<>();
    json.path("findings")
        .forEach(
            finding ->
                found.add(
                    "%s %s %s:%d"
                        .formatted(
                            finding.path("severity").asText(),
                            finding.path("rule").asText(),
                            finding.path("file").asText(),
                            finding.path("line").asInt())));
    return found;
  }

  @Test
  void aBlockRefusesTheReleaseWhereverAVariableOrAnIncludePutsIt(Desk desk) throws Exception {
    DeskClient client = desk.as(Role.REQUESTER);
    Deployment release =
        release(
                desk.scripts()
                    .add("1.sql", "WAITFOR DELAY '00:00:01'\nTRUNCATE TABLE Log\n:r part.sql")
                    .add("part.sql", "-- tidy\n$(verb) TABLE Orders"))
            .with("variables", Map.of("verb", "drop"));
    assertThat(findings(client.preview(release).expect(200).json()))
        .containsExactly("block drop-table part.sql:2", "warn truncate-table 1.sql:2");
    assertThat(client.submit(release).expect(403).detail())
        .contains("part.sql, line 2", "drop-table", "reviewed");
    assertThat(findings(client.preview(release.with("target", "qa-1")).expect(200).json()))
        .hasSize(3)
        .allMatch(finding -> finding.startsWith("warn"));
  }

  @Test
  void thousandsOfWarningsDoNotCrowdOutABlock(Desk desk) throws Exception {
    ScriptFolder scripts = desk.scripts();
    for (int i = 0; i < 15; i++) {
      scripts.add(i + ".sql", "TRUNCATE TABLE Log\n".repeat(200));
    }
    scripts.add("99.sql", "DROP TABLE Orders");
    assertThat(desk.as(Role.REQUESTER).submit(release(scripts)).expect(403).detail())
        .contains("99.sql");
  }

  @Test
  void aFindingCanCallForAnApproverWhoIsToldOfIt(Desk desk) throws Exception {
    DeskClient requester = desk.as(Role.REQUESTER);
    new Outcome(
            requester.run(
                release(
                    desk.scripts()
                        .add("1.sql", "CREATE TABLE Staged (Id int)\nGO\nDELETE FROM Staged"))))
        .is("succeeded", "succeeded");
    Deployment release = release(desk.scripts().add("1.sql", "DELETE FROM Staged"));
    JsonNode waiting = requester.run(release);
    assertThat(waiting.path("status").asText()).isEqualTo("awaiting-approval");
    assertThat(findings(waiting)).containsExactly("approval delete-without-where 1.sql:1");
    desk.mailbox()
        .await(
            "the finding",
            mail ->
                mail.subject().contains(release.tag())
                    && mail.text().contains("delete-without-where"));
    String id = waiting.path("id").asText();
    desk.as(Role.APPROVER).decide(id, "approve", Map.of()).expect(202);
    new Outcome(requester.await(id)).is("succeeded", "succeeded");
  }
}
