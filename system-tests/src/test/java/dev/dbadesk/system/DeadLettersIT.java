package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Topics;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * What is set aside can be replayed, and neither that nor a forged request runs what it should not.
 */
@ExtendWith(DeskExtension.class)
class DeadLettersIT {
  private static final String LETTERS = "/api/v1/dead-letters";
  private static final String EXECUTOR = "deploy-executor-service";

  private final Desk desk;
  private final DeskClient dba;

  DeadLettersIT(Desk desk) {
    this.desk = desk;
    this.dba = desk.as(Role.DBA);
  }

  private void alterExecutorsQueue(String change) throws SQLException {
    try (Connection connection = desk.stack().info().postgres().connect();
        Statement statement = connection.createStatement()) {
      statement.execute("ALTER TABLE executor.work_item " + change);
    }
  }

  /** Until closed, the executor cannot store a request that has the text in it. */
  private AutoCloseable faultFor(String text) throws SQLException {
    alterExecutorsQueue(
        "ADD CONSTRAINT staged_fault CHECK (position('" + text + "' in payload) = 0) NOT VALID");
    return () -> alterExecutorsQueue("DROP CONSTRAINT staged_fault");
  }

  private List<JsonNode> letters(String field, String value) {
    JsonNode list = dba.get(LETTERS).expect(200).json();
    assertThat(list.required("unanswered")).isEmpty();
    return list.path("items")
        .valueStream()
        .filter(letter -> letter.path(field).asText().equals(value))
        .toList();
  }

  private JsonNode letterFor(String requestId) {
    return Poll.forValue(
        "the dead letter of " + requestId,
        Desk.PATIENCE,
        () -> letters("requestId", requestId).stream().findFirst());
  }

  private Reply settle(JsonNode letter, String how) {
    return dba.post(
        String.join("/", LETTERS, letter.path("service").asText(), letter.path("id").asText(), how),
        "");
  }

  private String dispatchOf(String id) {
    return desk.topics().read(Topics.REQUESTS, id).get(0).value();
  }

  /** The same dispatch under another event id, from someone who is not intake. */
  private void forge(String key, String dispatch) throws Exception {
    String event =
        dispatch.replaceFirst("\"id\":\"[^\"]+\"", "\"id\":\"" + UUID.randomUUID() + "\"");
    desk.topics().send(new ProducerRecord<>(Topics.REQUESTS, key, event));
  }

  @Test
  void aRequestThatCouldNotBeStoredRunsOnceWhenReplayedAndForgeriesOfItNever(Bed bed)
      throws Exception {
    bed.script("1.sql", Bed.mark("one"));
    String id;
    JsonNode letter;
    try (AutoCloseable ignored = faultFor(bed.deployment().tag())) {
      id = bed.submit().acceptedId();
      letter = letterFor(id);
      assertThat(letter.path("service").asText()).isEqualTo(EXECUTOR);
      assertThat(letter.path("type").asText()).isEqualTo("dev.dbadesk.request.dispatched.v1");
      assertThat(settle(letter, "replay").expect(422).detail()).contains("staged_fault");
      assertThat(settle(letter, "dismiss").expect(409).detail()).contains("would stay queued");
      forge(id, dispatchOf(id).replace(bed.database().name(), "master"));
      forge(id, dispatchOf(id));
      Poll.until("the forgeries", Desk.PATIENCE, () -> letters("requestId", id).size() == 3);
    }
    JsonNode altered = letters("requestId", id).get(1);
    JsonNode copy = letters("requestId", id).get(2);

    assertThat(settle(altered, "replay").expect(409).detail()).contains("has not queued");
    settle(letter, "replay").expect(204);
    bed.await(id).is("succeeded", "succeeded");

    assertThat(settle(letter, "replay").expect(409).detail()).contains("already been replayed by");
    settle(copy, "replay").expect(409);
    settle(altered, "dismiss").expect(204);
    settle(copy, "dismiss").expect(204);
    assertThat(letters("requestId", id)).isEmpty();
    assertThat(bed.marks()).containsExactly("one");
  }

  @Test
  void aRequestCancelledWhileSetAsideEndsWithoutRunning(Bed bed) throws Exception {
    bed.script("1.sql", Bed.mark("one"));
    String id;
    JsonNode letter;
    try (AutoCloseable ignored = faultFor(bed.deployment().tag())) {
      id = bed.submit().acceptedId();
      letter = letterFor(id);
    }
    dba.decide(id, "cancel", Map.of()).expect(202);

    settle(letter, "replay").expect(204);

    assertThat(bed.await(id).json().path("status").asText()).isEqualTo("cancelled");
    assertThat(bed.marks()).isEmpty();
  }

  @Test
  void anUnreadableRecordIsListedForEachReaderAndOnlyToDbas() throws Exception {
    String key = Desk.unique("garbage");
    desk.topics().send(new ProducerRecord<>(Topics.OUTCOMES, key, "{not json\0"));
    var record = desk.topics().read(Topics.OUTCOMES, key).get(0);
    String origin = record.topic() + "/" + record.partition() + "/" + record.offset();
    Poll.until(
        "a letter from each reader", Desk.PATIENCE, () -> letters("origin", origin).size() == 3);

    for (JsonNode letter : letters("origin", origin)) {
      assertThat(settle(letter, "replay").expect(422).detail()).contains("still cannot take");
      settle(letter, "dismiss").expect(204);
    }

    assertThat(letters("origin", origin)).isEmpty();
    desk.as(Role.AUDITOR).get(LETTERS).expect(403);
    assertThat(
            dba.post(LETTERS + "/" + EXECUTOR + "/" + UUID.randomUUID() + "/replay", "")
                .expect(404)
                .detail())
        .contains("has no dead letter");
  }

  @Test
  void aWorkerHoldsARequestThatBypassedIntakeToTheEstate(Bed bed) throws Exception {
    String real = bed.script("1.sql", Bed.mark("one")).run().id();
    String id = UUID.randomUUID().toString();

    forge(
        id,
        dispatchOf(real)
            .replace(real, id)
            .replace(bed.deployment().tag(), Desk.unique("forged"))
            .replace("\"" + desk.target().instance() + "\"", "\"" + Desk.GATED_INSTANCE + "\"")
            .replace("\"channel\":\"rest\"", "\"channel\":\"drop-file\"")
            .replaceFirst("\"sequence\":\\d+", "\"sequence\":0"));

    Poll.until(
        "the worker's refusal",
        Desk.PATIENCE,
        () ->
            desk.topics().read(Topics.OUTCOMES, id).stream()
                .anyMatch(
                    event ->
                        event.value().contains("\"status\":\"failed\"")
                            && event.value().contains("gated takes no drop files")));
  }
}
