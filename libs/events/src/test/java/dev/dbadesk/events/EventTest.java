package dev.dbadesk.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventTest {
  private static final UUID ID = UUID.fromString("6b1f0c1e-0000-4000-8000-000000000001");
  private static final Instant NOON = Instant.parse("2026-01-02T12:00:00Z");
  private static final RequestSummary REQUEST =
      new RequestSummary(
          "deploy",
          "V1",
          "qa-1",
          "qa",
          "Sales",
          "ann@example.com",
          null,
          Channel.DROP_FILE,
          NOON,
          null,
          null,
          null);
  private static final Step FAILED =
      Step.pending(1, "2.sql", "ab")
          .started(NOON)
          .timed(NOON.plusSeconds(2))
          .failed(new StepError(208, "No such table.", "2.sql", 7), true, "Partly applied.");
  private static final StatusChanged ENDED =
      new StatusChanged(
          ID,
          REQUEST,
          1,
          RequestStatus.NEEDS_ATTENTION,
          null,
          Map.of(StepStatus.IN_DOUBT, 1),
          FAILED,
          List.of());

  private static String json(EventData data) {
    return new Event(ID, "/dbadesk/test", NOON, data).toJson();
  }

  private static Optional<Event> parse(String json) {
    return Event.parse(json.getBytes(UTF_8));
  }

  @Test
  void eventsComeBackAsTheyWereWritten() {
    EventData dispatched =
        new RequestDispatched(
            ID,
            REQUEST,
            1,
            4,
            new DeployPayload("cd", "Sales", TransactionMode.PER_SCRIPT, null),
            null,
            List.of());
    for (EventData data : List.of(ENDED, dispatched, new StepEnded(ID, "V1", "qa-1", 1, FAILED))) {
      assertThat(parse(json(data)).orElseThrow().data()).isEqualTo(data);
    }
  }

  private static RefreshPayload refresh(String source) {
    return new RefreshPayload(
        source,
        List.of("Sales"),
        List.of(),
        new RestoreTo(null, NOON, null, false),
        false,
        true,
        false,
        "ab",
        null);
  }

  private static Approval approval(String email, Verdict verdict) {
    return new Approval(
        verdict, email, email, NOON, null, Approval.digestOf(ID, REQUEST, refresh("prod-1")), null);
  }

  @Test
  void onlyOtherPeoplesApprovalsOfTheSamePayloadCount() {
    List<Approval> approvals =
        List.of(
            approval("bob@example.com", Verdict.APPROVED),
            approval("BOB@example.com", Verdict.APPROVED),
            approval("cy@example.com", Verdict.APPROVED),
            approval("di@example.com", Verdict.REJECTED),
            approval(REQUEST.requestor(), Verdict.APPROVED));
    String sent =
        json(new RequestDispatched(ID, REQUEST, 1, 1, refresh("prod-1"), null, approvals));

    assertThat(((RequestDispatched) parse(sent).orElseThrow().data()).approvers()).isEqualTo(2);
    assertThat(
            ((RequestDispatched) parse(sent.replace("prod-1", "prod-2")).orElseThrow().data())
                .approvers())
        .isZero();
    assertThat(
            ((RequestDispatched) parse(sent.replace("qa-1", "qa-2")).orElseThrow().data())
                .approvers())
        .isZero();
  }

  @Test
  void aDispatchFromBeforeApprovalsStillOpens() {
    EventData dispatched =
        new RequestDispatched(ID, REQUEST, 1, 1, refresh("prod-1"), null, List.of());
    String old = json(dispatched).replace(",\"approvals\":[]", "");

    assertThat(old).doesNotContain("approvals");
    assertThat(parse(old).orElseThrow().data()).isEqualTo(dispatched);
  }

  @Test
  void theWireFormIsACloudEventWithTheContractsNames() {
    assertThat(json(ENDED))
        .contains(
            "\"specversion\":\"1.0\"",
            "\"subject\":\"" + ID,
            "\"status\":\"needs-attention\"",
            "\"in-doubt\":1",
            "\"time\":\"2026-01-02T12:00:00Z\"");
  }

  @Test
  void fieldsAndTypesOfLaterReleasesArePassedOver() {
    assertThat(parse(json(ENDED).replace("\"run\"", "\"colour\":1,\"run\"")).orElseThrow().data())
        .isEqualTo(ENDED);
    assertThat(parse(json(ENDED).replace("status-changed", "renamed"))).isEmpty();
  }

  @Test
  void aMissingFieldIsNamedHoweverDeep() {
    assertThatThrownBy(() -> parse(json(ENDED).replace("\"tag\"", "\"other\"")))
        .hasMessageContaining("tag is missing");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "[]",
        "{}",
        "not json",
        "{\"specversion\":\"1.0\",\"type\":\"dev.dbadesk.step.ended.v1\"}"
      })
  void anythingElseIsUnreadable(String text) {
    assertThatThrownBy(() -> parse(text)).isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aLaterRunOrStageSupersedes() {
    assertThat(ENDED.supersedes(1, RequestStatus.RUNNING)).isTrue();
    assertThat(ENDED.supersedes(1, RequestStatus.CANCELLED)).isFalse();
    assertThat(ENDED.supersedes(2, RequestStatus.QUEUED)).isFalse();
  }
}
