package dev.dbadesk.notifier.notice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.Channel;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RequestNoticeTest {
  private static final UUID ID = UUID.randomUUID();
  private static final Instant NOON = Instant.parse("2026-12-20T12:00:00Z");
  private static final Step STEP = Step.pending(1, "02.sql", null);
  private static final StepError ERROR =
      new StepError(208, "Invalid object name 'x'.", "02.sql", 7);

  @Test
  void onlyAnEndOrAWaitForAPersonIsWorthAMail() {
    assertThat(
            Stream.of(RequestStatus.values())
                .filter(status -> RequestNotice.isDue(change("deploy", status, null)))
                .map(RequestStatus::wire))
        .containsExactly(
            "awaiting-approval", "needs-attention", "succeeded", "failed", "cancelled", "rejected");
  }

  @Test
  void aSuccessSaysWhatWhereAndWhenAndAsksForNothing() {
    Notice notice = notice("deploy", RequestStatus.SUCCEEDED, null);

    assertThat(notice.headline()).isEqualTo("Succeeded: deploy V1 on qa-1");
    assertThat(notice.page()).isEqualTo("https://desk.example.com/portal/requests/" + ID);
    assertThat(notice.link()).isEqualTo("https://desk.example.com/api/v1/requests/" + ID);
    assertThat(notice.sections().get(0).facts())
        .contains(new Notice.Fact("Ended", "2026-12-20 13:00:00 +01:00"));
    assertThat(notice.advice()).isEmpty();
    assertThat(Json.read(Json.write(notice), Notice.class)).isEqualTo(notice);
  }

  @Test
  void aFailureThatWasRolledBackRaisesNoWarning() {
    Notice notice =
        notice("deploy", RequestStatus.FAILED, STEP.failed(ERROR, false, "It was rolled back."));

    assertThat(notice.headline()).startsWith("Failed: ");
    assertThat(notice.toString())
        .contains(
            "Error 208 in 02.sql, line 7",
            "It was rolled back.",
            "resumes at 02.sql",
            "[FailedScript]=[skip]")
        .doesNotContainIgnoringCase("partl", "partial");
  }

  @Test
  void aScriptThatLeftChangesBehindIsTheWarning() {
    assertThat(notice("deploy", RequestStatus.FAILED, STEP.failed(ERROR, true, "")).warning())
        .contains("02.sql", "partly applied");
  }

  @Test
  void aDoubtSaysHowToDecide() {
    Notice notice = notice("deploy", RequestStatus.NEEDS_ATTENTION, STEP.inDoubt("Interrupted."));

    assertThat(notice.headline()).startsWith("Needs attention: ");
    assertThat(String.join("\n", notice.advice()))
        .contains(ID + "/resume", "{\"action\":\"retry\"}", "{\"action\":\"skip\"}");
  }

  @Test
  void aWaitForApprovalSaysHowToDecideAndARejectionThatNothingRan() {
    Notice waiting = notice("refresh", RequestStatus.AWAITING_APPROVAL, null);

    assertThat(waiting.headline()).isEqualTo("Awaiting approval: refresh V1 on qa-1");
    assertThat(waiting.toString())
        .contains(ID + "/approve", ID + "/reject")
        .doesNotContain("Stopped");
    assertThat(notice("refresh", RequestStatus.REJECTED, null).advice())
        .singleElement()
        .asString()
        .startsWith("Nothing ran.");
  }

  @Test
  void anotherKindGetsNoAdviceAboutScripts() {
    assertThat(notice("refresh", RequestStatus.FAILED, null).advice())
        .singleElement()
        .asString()
        .doesNotContainIgnoringCase("script");
  }

  private static Notice notice(String kind, RequestStatus status, Step stoppedAt) {
    return RequestNotice.of(
        change(kind, status, stoppedAt),
        List.of(),
        NOON,
        ZoneId.of("Europe/Paris"),
        new Links("https://desk.example.com/"));
  }

  private static StatusChanged change(String kind, RequestStatus status, Step stoppedAt) {
    RequestSummary request =
        new RequestSummary(
            kind,
            "V1",
            "qa-1",
            "qa",
            "Sales",
            "ann@example.com",
            "ann",
            Channel.REST,
            NOON,
            null,
            null,
            null);
    return new StatusChanged(ID, request, 1, status, null, Map.of(), stoppedAt, List.of());
  }
}
