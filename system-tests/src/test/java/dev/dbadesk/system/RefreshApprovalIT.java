package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.sandbox.RestorePace;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Restore;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.Topics;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What a request waits for before its worker has it: approvers, and the other worker. */
@ExtendWith(DeskExtension.class)
class RefreshApprovalIT {
  private static Restore gatedRefresh() {
    return Restore.refresh(Desk.unique("tag"), "prod-1", Desk.GATED_INSTANCE).databases("Sales");
  }

  private static Restore verifyOnQa() {
    return Restore.verify(Desk.unique("tag"), "prod-1", "qa-1").databases("Sales");
  }

  private static String events(Desk desk, String topic, String id) {
    return desk.topics().read(topic, id).stream()
        .map(record -> record.value())
        .collect(Collectors.joining("\n"));
  }

  @Test
  void aRefreshRunsOnlyOnceSomeoneElseHasApprovedIt(Desk desk) {
    DeskClient requester = desk.as(Role.REQUESTER);
    DeskClient approver = desk.as(Role.APPROVER);
    Outcome waiting = new Outcome(requester.run(gatedRefresh())).is("awaiting-approval");
    String id = waiting.id();
    requester.decide(id, "approve", "").expect(403);
    desk.as(Role.DBA).decide(id, "approve", "").expect(403);
    approver.decide(id, "approve", Map.of("digest", "0")).expect(409);
    assertThat(events(desk, Topics.REQUESTS, id)).isEmpty();

    approver
        .decide(
            id,
            "approve",
            Map.of("reason", "CHG-1", "digest", waiting.json().at("/approval/digest").asText()))
        .expect(202);

    JsonNode approval =
        new Outcome(requester.await(id)).is("succeeded", "succeeded").json().path("approval");
    assertThat(approval.path("given").asInt()).isEqualTo(1);
    assertThat(approval.at("/decisions/0/reason").asText()).isEqualTo("CHG-1");
    assertThat(events(desk, Topics.REQUESTS, id)).contains(Role.APPROVER.email());
    assertThat(events(desk, Topics.OUTCOMES, id)).contains("request.approval-decided.v1");
    approver.decide(id, "reject", "").expect(409);
  }

  @Test
  void aRejectionEndsItAndFreesItsTagAndItsRequestorHasNoSay(Desk desk) {
    DeskClient requester = desk.as(Role.REQUESTER);
    DeskClient approver = desk.as(Role.APPROVER);
    Restore refresh = gatedRefresh();
    String first = requester.submit(refresh).acceptedId();
    requester.submit(refresh).expect(409);
    approver.decide(first, "reject", Map.of("reason", "Not this week.")).expect(202);
    assertThat(new Outcome(requester.await(first)).is("rejected").json().path("message").asText())
        .isEqualTo("Rejected by approver: Not this week.");

    String own = requester.submit(refresh.with("requestor", Role.APPROVER.email())).acceptedId();
    assertThat(approver.decide(own, "approve", "").expect(403).detail())
        .contains("is its requestor");
    requester.decide(own, "cancel", "").expect(202);

    String later = requester.submit(refresh.with("notBefore", "2099-01-01")).acceptedId();
    assertThat(approver.decide(later, "approve", "").expect(202).json().path("status").asText())
        .isEqualTo("scheduled");
    requester.decide(later, "cancel", "").expect(202);
  }

  @Test
  void deploymentsAndRestoresTakeTurnsOnATarget(Desk desk, Bed bed) throws Exception {
    assumeTrue(desk.target().isSandbox(), "Only the sandbox can hold a restore half-way.");
    DeskClient client = bed.client();
    try (RestorePace.Gate halfWay = desk.stack().sandboxes().get("qa-1").restores().hold()) {
      String first = bed.script("1.sql", bed.gate() + Bed.mark("deployed")).runToGate();
      String cancelled = client.submit(verifyOnQa()).acceptedId();
      String restore = client.submit(verifyOnQa()).acceptedId();
      String last = bed.with("tag", Desk.unique("tag")).submit().acceptedId();
      assertThat(client.status(restore).path("message").asText())
          .contains("waits for request " + first);
      assertThat(client.decide(cancelled, "cancel", "").expect(202).json().path("status").asText())
          .isEqualTo("cancelled");

      bed.openGate();
      Poll.until(
          "the restore to show progress",
          Desk.PATIENCE,
          () -> client.status(restore).at("/steps/0/percent").asInt() > 0);
      assertThat(client.status(last).path("message").asText())
          .contains("waits for request " + restore);
      assertThat(events(desk, Topics.REQUESTS, last) + events(desk, Topics.REQUESTS, cancelled))
          .isEmpty();
      assertThat(bed.marks()).hasSize(1);

      halfWay.release();
      bed.await(last).is("succeeded", "succeeded");
      new Outcome(client.status(restore)).is("succeeded", "succeeded");
      assertThat(desk.traces().await(last, "step 1.sql").traceId())
          .isEqualTo(desk.traces().await(last, "submit").traceId())
          .isNotEqualTo(desk.traces().await(restore, "submit").traceId());
    }
  }
}
