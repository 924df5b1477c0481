package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Mail;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.ScriptFolder;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The built-in ladder: qa, preprod, and prod with one approval. */
@ExtendWith(DeskExtension.class)
class PromotionIT {
  private final String table = Desk.unique("T").replace('-', '_');
  private final Desk desk;
  private final DeskClient requester;
  private final ScriptFolder scripts;
  private final Deployment release;

  PromotionIT(Desk desk) throws IOException {
    this.desk = desk;
    this.requester = desk.as(Role.REQUESTER);
    this.scripts = desk.scripts().add("1.sql", "SELECT N'$(Site)' AS Site INTO dbo." + table);
    this.release =
        Deployment.of(Desk.unique("tag"), "qa-1", "master")
            .from(scripts.name())
            .with("variables", Map.of("Site", "test"));
  }

  private Outcome promote(Outcome from, Object body) {
    return new Outcome(requester.await(requester.decide(from.id(), "promote", body).acceptedId()));
  }

  private List<String> rows(String instance) throws SQLException {
    return desk.server(instance)
        .column(
            "master",
            "IF OBJECT_ID('dbo.%1$s') IS NULL SELECT 'absent' ELSE SELECT Site FROM dbo.%1$s"
                .formatted(table));
  }

  @Test
  void theFrozenScriptsClimbRungByRungAndWaitForAnApproverInProduction() throws Exception {
    Outcome qa =
        new Outcome(
                requester.run(release.with("ticket", "CHG-7").with("description", "One.\r\nTwo.")))
            .is("succeeded", "succeeded");
    scripts.add("1.sql", "THROW 50000, 'edited since', 1");

    assertThat(requester.decide(qa.id(), "promote", Map.of("target", "prod")).expect(403).detail())
        .contains("not the rung after qa");
    assertThat(requester.submit(release.with("target", "preprod")).expect(403).detail())
        .contains("have not succeeded");
    Outcome preprod = promote(qa, "").is("succeeded", "succeeded");
    Outcome prod =
        promote(preprod, Map.of("target", "prod-1", "variables", Map.of("Site", "live")))
            .is("awaiting-approval", "pending");

    Mail call =
        desk.mailbox()
            .await(
                "the call for approvers",
                mail -> mail.subject().contains("Please approve: deploy " + release.tag()));
    assertThat(call.to()).containsExactly(Role.APPROVER.email());
    assertThat(call.text())
        .contains("CHG-7", qa.json().path("checksum").asText(), prod.id() + "/approve");
    assertThat(rows("prod-1")).containsExactly("absent");
    desk.as(Role.APPROVER).decide(prod.id(), "approve", "").expect(202);
    JsonNode done = new Outcome(requester.await(prod.id())).is("succeeded", "succeeded").json();
    assertThat(done.at("/change/promotedFrom").asText()).isEqualTo(preprod.id());
    assertThat(done.at("/change/description").asText()).isEqualTo("One.\nTwo.");
    assertThat(rows("preprod-1")).containsExactly("test");
    assertThat(rows("prod-1")).containsExactly("live");
    requester.decide(qa.id(), "promote", "").expect(409);
  }

  @Test
  void aFailedOrSkippedScriptClimbsNowhere() throws Exception {
    scripts.add("2.sql", "SELECT 1 / 0");
    Outcome failed = new Outcome(requester.run(release)).is("failed", "succeeded", "failed");
    requester.decide(failed.id(), "promote", "").expect(409);

    Outcome skipped =
        new Outcome(requester.run(release.with("failedScript", "skip")))
            .is("succeeded", "skipped", "skipped");

    assertThat(requester.decide(skipped.id(), "promote", "").expect(403).detail())
        .contains("a script skipped");
  }

  @Test
  void onlyADbaOverridesWithAReasonAndStillNeedsApproval() throws Exception {
    Deployment emergency = release.with("target", "prod-1").with("override", "Orders are down");
    DeskClient dba = desk.as(Role.DBA);
    requester.submit(emergency).expect(403);
    dba.submit(emergency.with("override", "true")).expect(400);

    Outcome waiting = new Outcome(dba.run(emergency)).is("awaiting-approval", "pending");

    assertThat(waiting.json().at("/change/overrideReason").asText()).isEqualTo("Orders are down");
    desk.as(Role.APPROVER).decide(waiting.id(), "approve", "").expect(202);
    new Outcome(dba.await(waiting.id())).is("succeeded", "succeeded");
    requester.decide(waiting.id(), "promote", "").expect(403);
  }
}
