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
record StagedRequest(Desk desk, String id, String tag) {
  static final Instant SUBMITTED = Instant.parse("2020-03-04T10:00:00Z");
  private static final ObjectMapper JSON = new ObjectMapper();

  static StagedRequest tagged(Desk desk, String tag) {
    return new StagedRequest(desk, UUID.randomUUID().toString(), tag);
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
    data.put(
        "request",
        Map.of(
            "kind",
            "deploy",
            "tag",
            tag,
            "target",
            "preprod-1",
            "environment",
            "preprod",
            "database",
            "Sales",
            "requestor",
            "staged@example.com",
            "channel",
            "rest",
            "submittedAt",
            SUBMITTED.toString()));
    data.putAll(more);
    return event("request.status-changed", second, data);
  }

  String step(int run, int position, String status, String message) {
    return event(
        "step.ended",
        run,
        Map.of(
            "requestId",
            id,
            "tag",
            tag,
            "target",
            "preprod-1",
            "run",
            run,
            "step",
            Map.of(
                "position",
                position,
                "name",
                position + ".sql",
                "status",
                status,
                "message",
                message)));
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
