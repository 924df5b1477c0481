package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.stack.services.ServiceProcess;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Topics;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class SchedulesIT {
  private static final String SCHEDULES = "/api/v1/schedules";
  private static final String EVERY_SECOND = "* * * * * ?";

  private final String name = Desk.unique("job");
  private final List<String> created = new ArrayList<>();

  @AfterEach
  void deleteSchedules(Desk desk) {
    created.forEach(desk.as(Role.DBA)::delete);
  }

  private Reply offer(DeskClient client, String cron, Object request) {
    return client.post(
        SCHEDULES,
        Map.of("name", name, "cron", cron, "timeZone", "Asia/Tokyo", "request", request));
  }

  private String create(DeskClient client, String cron, Object request) {
    String link = offer(client, cron, request).expect(201).header("Location");
    created.add(link);
    return link;
  }

  private static JsonNode awaitFiring(DeskClient client, String link, String result) {
    return Poll.forValue(
        "a firing to be " + result,
        Desk.PATIENCE,
        () ->
            Optional.of(client.get(link).expect(200).json())
                .filter(shown -> shown.at("/lastFiring/result").asText().equals(result)));
  }

  /** Pauses the schedule, and waits for its last request. */
  private static JsonNode settle(DeskClient client, String link) {
    JsonNode paused = client.post(link + "/pause", "").expect(200).json();
    assertThat(paused.has("nextFiring")).isFalse();
    return client.await(paused.at("/lastRequest/id").asText());
  }

  @Test
  void itIsCheckedWhenItIsMadeAndShowsNoSecret(Desk desk, Bed bed) throws Exception {
    DeskClient dba = desk.as(Role.DBA);
    assertThat(offer(dba, "@daily", bed.deployment()).expect(422).detail()).contains("no scripts");
    bed.script("1.sql", "PRINT 1").with("variables", Map.of("Key", "hunter2"));
    assertThat(offer(dba, "nightly", bed.deployment()).expect(400).detail()).contains("cron");
    assertThat(offer(dba, "0 0 30 2 *", bed.deployment()).expect(422).detail())
        .contains("no time to come");
    assertThat(
            offer(dba, "@daily", bed.deployment().with("target", "closed-1")).expect(403).detail())
        .contains("production");
    offer(desk.as(Role.AUDITOR), "@daily", bed.deployment()).expect(403);

    String link = create(dba, "0 0 0 1 1 ? 2099", bed.deployment());
    offer(dba, "@daily", bed.deployment()).expect(409);
    assertThat(dba.get(link).json().path("nextFiring").asText()).isEqualTo("2098-12-31T15:00:00Z");
    assertThat(desk.as(Role.AUDITOR).get(SCHEDULES).expect(200).body())
        .contains(name, "Key")
        .doesNotContain("hunter2");
    bed.client().post(link + "/pause", "").expect(403);
    bed.client().delete(link).expect(403);
    dba.delete(link).expect(204);
    dba.get(link).expect(404);
  }

  @Test
  void aFiringIsSkippedWhileTheLastRunsAndMailedWhenItIsRefused(Desk desk, Bed bed)
      throws Exception {
    String link = create(bed.script("1.sql", bed.gate()).client(), EVERY_SECOND, bed.deployment());

    JsonNode skipped = awaitFiring(bed.client(), link, "skipped");
    assertThat(skipped.at("/lastFiring/message").asText())
        .contains(skipped.at("/lastRequest/id").asText());

    Files.delete(bed.scripts().path().resolve("1.sql"));
    bed.openGate();
    assertThat(awaitFiring(bed.client(), link, "refused").at("/lastFiring/message").asText())
        .contains("no scripts");
    assertThat(
            desk.mailbox()
                .await(
                    "the refusal",
                    mail -> mail.subject().contains(name) && mail.text().contains("no scripts"))
                .to())
        .isNotEmpty();
    JsonNode request = settle(bed.client(), link);
    assertThat(
            List.of(
                request.path("status").asText(),
                request.path("channel").asText(),
                request.path("submittedBy").asText()))
        .containsExactly("succeeded", "schedule", "requester");
  }

  @Test
  void eachTimeFiresOnceAcrossACrashAndTwoReplicas(Desk desk, Bed bed) throws Exception {
    String link =
        create(bed.script("1.sql", Bed.mark("fired")).client(), EVERY_SECOND, bed.deployment());
    Poll.until("a first firing", Desk.PATIENCE, () -> !bed.marks().isEmpty());
    CompletableFuture<Void> restart =
        CompletableFuture.runAsync(() -> desk.killAndAwaitRestart(Service.INTAKE));
    try (ServiceProcess second = desk.stack().addReplica(Service.INTAKE)) {
      restart.join();
      DeskClient other = DeskClient.of(second.url(), desk.stack().info().token(Role.REQUESTER));
      int before = bed.marks().size();
      Poll.until(
          "three more firings to run",
          Desk.PATIENCE,
          () -> {
            JsonNode shown = other.get(link).json();
            assertThat(Instant.parse(shown.path("nextFiring").asText()))
                .as("no missed time is still to come")
                .isAfter(Instant.parse(shown.at("/lastFiring/at").asText()));
            return bed.marks().size() >= before + 3;
          });
      settle(other, link);
    }

    ObjectMapper json = new ObjectMapper();
    List<JsonNode> requests = new ArrayList<>();
    for (var record : desk.topics().read(Topics.REQUESTS)) {
      if (record.value().contains(name)) {
        requests.add(json.readTree(record.value()).at("/data/request"));
      }
    }
    assertThat(requests)
        .hasSameSizeAs(bed.marks())
        .extracting(request -> request.path("tag").asText())
        .doesNotHaveDuplicates();
  }
}
