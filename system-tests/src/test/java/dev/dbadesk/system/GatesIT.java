package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Restore;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.Server;
import dev.dbadesk.system.harness.Topics;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What an environment makes a request wait for. */
@ExtendWith(DeskExtension.class)
class GatesIT {
  private final Desk desk;
  private final DeskClient requester;
  private final DeskClient approver;

  GatesIT(Desk desk) {
    this.desk = desk;
    this.requester = desk.as(Role.REQUESTER);
    this.approver = desk.as(Role.APPROVER);
  }

  private Deployment deploy(String target, String script) throws IOException {
    return Deployment.of(Desk.unique("tag"), target, "master")
        .from(desk.scripts().add("1.sql", script).name());
  }

  private JsonNode awaitStatus(String id, String status) {
    return Poll.forValue(
        id + " to be " + status,
        Desk.PATIENCE,
        () ->
            Optional.of(requester.status(id))
                .filter(shown -> shown.path("status").asText().equals(status)));
  }

  /** On a slow machine an approval may expire before even an idle worker has begun. */
  private void approveUntil(String id, String status) {
    Poll.until(
        id + " to be " + status,
        Desk.PATIENCE,
        () -> {
          String now = requester.status(id).path("status").asText();
          if (now.equals("awaiting-approval")) {
            approver.decide(id, "approve", "").expect(202);
          }
          return now.equals(status);
        });
  }

  @Test
  void productionIsClosedUntilTheEstateOpensItEvenToAnOverride() throws Exception {
    assertThat(
            desk.as(Role.DBA)
                .submit(deploy("closed-1", "PRINT 1").with("override", "An emergency"))
                .expect(403)
                .detail())
        .contains("production is closed");
  }

  @Test
  void everyKindWaitsForAsManyPeopleAsTheEnvironmentAsks() throws Exception {
    for (Object work :
        List.of(
            deploy("pair-1", "PRINT 1"), Restore.verify(Desk.unique("tag"), "prod-1", "pair-1"))) {
      assertThat(requester.preview(work).expect(200).json().path("approvalsNeeded").asInt())
          .isEqualTo(2);
      String id = requester.submit(work).acceptedId();

      assertThat(approver.decide(id, "approve", "").expect(202).json().path("status").asText())
          .isEqualTo("awaiting-approval");
      approver.decide(id, "approve", "").expect(409);
      assertThat(desk.topics().read(Topics.REQUESTS, id)).isEmpty();
      requester.decide(id, "cancel", "").expect(202);
    }
  }

  @Test
  void aFreezeHoldsAChangeUntilTheNextWindowAfterItButNotAnOverrideOrAVerification()
      throws Exception {
    String held = requester.submit(deploy("frozen-1", "PRINT 1")).acceptedId();

    assertThat(new Outcome(requester.status(held)).is("scheduled", "pending").message())
        .contains("Stocktaking", "2099-01-03 22:00:00 +09:00");
    new Outcome(
            desk.as(Role.DBA).run(deploy("frozen-1", "PRINT 1").with("override", "An emergency")))
        .is("succeeded", "succeeded");
    new Outcome(
            requester.run(
                Restore.verify(Desk.unique("tag"), "prod-1", "frozen-1").databases("Sales")))
        .is("succeeded", "succeeded");
    assertThat(requester.decide(held, "cancel", "").expect(202).json().path("status").asText())
        .isEqualTo("cancelled");
  }

  @Test
  void anApprovalThatExpiresInTheQueueMustBeGivenAgain() throws Exception {
    Server server = desk.server("hasty-1");
    server.execute("CREATE TABLE dbo.Gate (Id int)", "CREATE TABLE dbo.Ran (Id int)");
    String first =
        requester
            .submit(
                deploy(
                    "hasty-1",
                    "WHILE NOT EXISTS (SELECT 1 FROM dbo.Gate) WAITFOR DELAY '00:00:00.100'"))
            .acceptedId();
    String second =
        requester.submit(deploy("hasty-1", "INSERT INTO dbo.Ran VALUES (1)")).acceptedId();
    approveUntil(first, "running");
    approver.decide(second, "approve", "").expect(202);
    Poll.until(
        "the approval to expire",
        Desk.PATIENCE,
        () -> requester.status(second).at("/approval/given").asInt() == 0);

    server.execute("INSERT INTO dbo.Gate VALUES (1)");

    assertThat(awaitStatus(second, "awaiting-approval").path("message").asText())
        .contains("has expired");
    assertThat(server.column("master", "SELECT Id FROM dbo.Ran")).isEmpty();
    assertThat(requester.status(first).at("/approval/given").asInt()).isOne();
    approveUntil(second, "succeeded");
    assertThat(server.column("master", "SELECT Id FROM dbo.Ran")).hasSize(1);
  }
}
