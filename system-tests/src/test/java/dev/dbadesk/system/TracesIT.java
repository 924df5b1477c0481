package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.Deployment;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.RestoreBed;
import dev.dbadesk.system.harness.Topics;
import dev.dbadesk.system.harness.TraceCollector;
import dev.dbadesk.system.harness.TraceCollector.Received;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class TracesIT {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String CALLERS_SPAN = "00f067aa0ba902b7";
  private static final String SEND = "send request.dispatched.v1";
  private static final String PROCESS = "process request.dispatched.v1";
  private static final String MAIL = "send mail";

  private final String traceId = UUID.randomUUID().toString().replace("-", "");

  private DeskClient traced(DeskClient client) {
    return client.withHeader("traceparent", "00-" + traceId + "-" + CALLERS_SPAN + "-01");
  }

  /** Returns the trace's id. */
  private static String assertOneTrace(Desk desk, String id, String step) {
    TraceCollector traces = desk.traces();
    assertThat(traces.pathTo(traces.await(id, "step " + step)))
        .containsSubsequence("submit", SEND, PROCESS, "step " + step);
    assertThat(traces.pathTo(traces.await(id, MAIL))).startsWith("submit");
    String trace = traces.await(id, "submit").traceId();
    assertThat(traces.about(id)).extracting(Received::traceId).containsOnly(trace);
    return trace;
  }

  private static List<JsonNode> logged(Desk desk, Service service, String id) throws IOException {
    String log =
        new String(Files.readAllBytes(desk.stack().services().first(service).log()), UTF_8);
    List<JsonNode> lines = new ArrayList<>();
    for (String line :
        log.substring(0, log.lastIndexOf('\n'))
            .lines()
            .filter(text -> text.contains(id))
            .toList()) {
      lines.add(JSON.readTree(line));
    }
    return lines;
  }

  private void assertLogged(Desk desk, Service service, String id, String text) {
    JsonNode line =
        Poll.forValue(
            service + " to log " + text,
            Desk.PATIENCE,
            () ->
                logged(desk, service, id).stream()
                    .filter(entry -> entry.path("message").asText().contains(text))
                    .findFirst());
    assertThat(line.at("/mdc/requestId").asText()).as("%s", line).isEqualTo(id);
    assertThat(line.at("/mdc/traceId").asText()).as("%s", line).isEqualTo(traceId);
    assertThat(line.path("service").asText()).isNotEmpty();
  }

  @Test
  void theCallersTraceRunsThroughKafkaToEachScriptAndTheMailAndIntoTheLogs(Desk desk, Bed bed)
      throws Exception {
    bed.script("1.sql", mark("$(Key)"))
        .script("2.sql", "SELECT * FROM dbo.NotForSpans")
        .with("variables", Map.of("Key", "hunter2"));
    String id = traced(bed.client()).submit(bed.deployment()).acceptedId();
    bed.await(id).is("failed", "succeeded", "failed");

    TraceCollector traces = desk.traces();
    assertThat(assertOneTrace(desk, id, "1.sql")).isEqualTo(traceId);
    assertThat(traces.await(id, "submit").parentId()).isEqualTo(CALLERS_SPAN);
    assertThat(traces.pathTo(traces.await(id, MAIL)))
        .containsExactly(
            "submit",
            SEND,
            PROCESS,
            "run deploy",
            "send request.status-changed.v1",
            "process request.status-changed.v1",
            MAIL);
    assertThat(traces.await(id, "step 1.sql").failed()).isFalse();
    assertThat(traces.await(id, "step 2.sql").failed()).isTrue();
    assertThat(traces.await(id, "step 2.sql").attribute("db.response.status_code")).isNotEmpty();
    assertThat(traces.await(id, "run deploy").failed()).isTrue();
    assertThat(traces.about(id).toString())
        .doesNotContain(
            "hunter2",
            "NotForSpans",
            "INSERT",
            desk.stack().info().token(Role.REQUESTER),
            Role.REQUESTER.email());
    for (String topic : List.of(Topics.REQUESTS, Topics.OUTCOMES)) {
      assertThat(desk.topics().read(topic, id))
          .isNotEmpty()
          .allSatisfy(
              record ->
                  assertThat(new String(record.headers().lastHeader("traceparent").value(), UTF_8))
                      .startsWith("00-" + traceId));
    }

    assertLogged(desk, Service.INTAKE, id, "accepted a deploy");
    assertLogged(desk, Service.EXECUTOR, id, "starts on");
    assertLogged(desk, Service.EXECUTOR, id, "(failed)");
    assertLogged(desk, Service.INVENTORY, id, "(failed)");
    assertLogged(desk, Service.NOTIFIER, id, "went to");
  }

  @Test
  void eachDatabaseOfAVerificationHasASpan(Desk desk, RestoreBed bed) throws Exception {
    bed.backedUp("Sales", "Stock");
    String id = traced(bed.client()).submit(bed.verify()).acceptedId();
    bed.await(id).is("succeeded", "succeeded", "succeeded");

    assertThat(assertOneTrace(desk, id, "Sales")).isEqualTo(traceId);
    assertOneTrace(desk, id, "Stock");
    assertLogged(desk, Service.VERIFIER, id, "(succeeded)");
  }

  @Test
  void requestsThatWaitForApprovalAndAreReleasedTogetherKeepTheirOwnTraces(Desk desk)
      throws Exception {
    String scripts = desk.scripts().add("1.sql", "PRINT 1").name();
    String due = Instant.now().plusSeconds(3).toString();
    List<String> ids = new ArrayList<>();
    for (int at = 0; at < 3; at++) {
      String id =
          desk.as(Role.REQUESTER)
              .withHeader("traceparent", "not a trace")
              .submit(
                  Deployment.of(Desk.unique("tag"), "traced-1", "master")
                      .from(scripts)
                      .with("notBefore", due))
              .acceptedId();
      traced(desk.as(Role.APPROVER)).decide(id, "approve", "").expect(202);
      ids.add(id);
    }

    assertThat(ids.stream().map(id -> assertOneTrace(desk, id, "1.sql")))
        .doesNotHaveDuplicates()
        .doesNotContain(traceId);
    ids.forEach(id -> desk.traces().await(id, "send request.approval-decided.v1"));
  }

  @Test
  void aDropFileBeginsATrace(Desk desk, Bed bed) throws Exception {
    desk.drop(bed.script("1.sql", mark("one")).deployment());
    String id = bed.client().awaitInHistory(bed.deployment().tag()).path("id").asText();

    assertOneTrace(desk, id, "1.sql");
    assertThat(desk.traces().await(id, "submit").parentId()).isEmpty();
  }

  @Test
  void aScheduleBeginsATraceWhenItFires(Desk desk, Bed bed) throws Exception {
    bed.script("1.sql", mark("one"));
    DeskClient dba = traced(desk.as(Role.DBA));
    String link =
        dba.post(
                "/api/v1/schedules",
                Map.of(
                    "name",
                    Desk.unique("job"),
                    "cron",
                    "* * * * * ?",
                    "timeZone",
                    "UTC",
                    "request",
                    bed.deployment()))
            .expect(201)
            .header("Location");
    try {
      String id =
          Poll.forValue(
              "a firing",
              Desk.PATIENCE,
              () -> Optional.ofNullable(dba.get(link).json().at("/lastRequest/id").textValue()));
      bed.await(dba.post(link + "/pause", "").expect(200).json().at("/lastRequest/id").asText());

      assertThat(assertOneTrace(desk, id, "1.sql")).isNotEqualTo(traceId);
    } finally {
      dba.delete(link);
    }
  }
}
