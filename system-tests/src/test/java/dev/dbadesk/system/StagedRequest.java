package dev.dbadesk.system;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.Topics;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A request that exists only as events, for orders and contents that a real run gives only by
 * chance. Its events share a key, so they are read in the order sent.
 */
record StagedRequest(Desk desk, String id, String tag, String kind, String source) {
  static final Instant SUBMITTED = Instant.parse("2020-03-04T10:00:00Z");
  private static final String NO_SUCH_FILE = "0".repeat(64);
  private static final ObjectMapper JSON = new ObjectMapper();

  static StagedRequest tagged(Desk desk, String tag) {
    return new StagedRequest(desk, UUID.randomUUID().toString(), tag, "deploy", null);
  }

  static StagedRequest verifying(Desk desk, String source) {
    return new StagedRequest(
        desk, UUID.randomUUID().toString(), Desk.unique("staged"), "verify-backups", source);
  }

  StagedRequest as(String otherKind) {
    return new StagedRequest(desk, id, tag, otherKind, source);
  }

  /** A change of status, so many seconds after the submission. */
  String status(int second, int run, String status) {
    return status(second, run, status, Map.of());
  }

  String status(int second, int run, String status, Map<String, Object> more) {
    Map<String, Object> data =
        new HashMap<>(
            Map.of(
                "requestId",
                id,
                "run",
                run,
                "status",
                status,
                "steps",
                Map.of(),
                "artifacts",
                List.of()));
    Map<String, Object> request =
        new HashMap<>(
            Map.of(
                "kind",
                kind,
                "tag",
                tag,
                "target",
                "preprod-1",
                "environment",
                "preprod",
                "requestor",
                "staged@example.com",
                "channel",
                "rest",
                "submittedAt",
                SUBMITTED.toString()));
    request.putAll(source == null ? Map.of("database", "Sales") : Map.of("source", source));
    data.put("request", request);
    data.putAll(more);
    return event("request.status-changed", second, data);
  }

  String step(int run, int position, String status, String message) {
    return ended(
        run,
        run,
        Map.of(
            "position",
            position,
            "name",
            position + ".sql",
            "status",
            status,
            "sha256",
            NO_SUCH_FILE,
            "message",
            message));
  }

  /** The source's databases, so many seconds after the submission. */
  String seen(int second, String... databases) {
    return event(
        "instance.databases-seen",
        second,
        Map.of(
            "requestId",
            id,
            "instance",
            source,
            "at",
            SUBMITTED.plusSeconds(second).toString(),
            "databases",
            List.of(databases)));
  }

  /** A database's end. One that was never reached has no outcome. */
  String database(int second, int position, String name, String status, String outcome) {
    Map<String, Object> step =
        new HashMap<>(Map.of("position", position, "name", name, "status", status));
    if (outcome != null) {
      step.put(
          "restore",
          Map.of(
              "outcome",
              outcome,
              "source",
              source,
              "restoredTo",
              "2020-03-04T02:00:00",
              "sizeBytes",
              3L << 30,
              "restoreMillis",
              65_000,
              "evidence",
              Map.of("name", "evidence.json", "sha256", NO_SUCH_FILE, "size", 1)));
    }
    return ended(second, 1, step);
  }

  private String ended(int second, int run, Map<String, Object> step) {
    return event(
        "step.ended",
        second,
        Map.of("requestId", id, "tag", tag, "target", "preprod-1", "run", run, "step", step));
  }

  void send(String... records) {
    try (var producer =
        new KafkaProducer<>(
            Map.<String, Object>of("bootstrap.servers", desk.topics().address()),
            new StringSerializer(),
            new StringSerializer())) {
      for (String record : records) {
        producer.send(new ProducerRecord<>(Topics.OUTCOMES, id, record));
      }
    }
  }

  private String event(String type, int second, Map<String, Object> data) {
    return JSON.valueToTree(
            Map.of(
                "specversion",
                "1.0",
                "id",
                UUID.randomUUID().toString(),
                "source",
                "/system-tests",
                "type",
                "dev.dbadesk." + type + ".v1",
                "time",
                SUBMITTED.plusSeconds(second).toString(),
                "data",
                data))
        .toString();
  }
}
