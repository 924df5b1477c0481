package dev.dbadesk.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;

/** A CloudEvent, in structured JSON mode. */
public record Event(UUID id, String source, Instant time, EventData data) {
  public static final String CONTENT_TYPE = "application/cloudevents+json; charset=UTF-8";

  private record Envelope<T>(
      String specversion,
      UUID id,
      String source,
      String type,
      String subject,
      Instant time,
      String datacontenttype,
      T data) {}

  private record Header(UUID id, String source, Instant time) {}

  /**
   * The JSON of a new event. The same fact has the same id, so one that is written twice across a
   * lost commit or a takeover is read once.
   */
  public static String announce(String source, Instant time, EventData data) {
    String json = Json.write(data);
    UUID id = UUID.nameUUIDFromBytes((EventType.of(data).type() + json).getBytes(UTF_8));
    return new Event(id, source, time, data).around(new RawValue(json));
  }

  public String toJson() {
    return around(data);
  }

  private String around(Object content) {
    return Json.write(
        new Envelope<>(
            "1.0",
            id,
            source,
            EventType.of(data).type(),
            data.key(),
            time,
            "application/json",
            content));
  }

  /**
   * Reads an event, or nothing if it is of a type that a later release added.
   *
   * @throws IllegalArgumentException if it is not a well-formed event
   */
  public static Optional<Event> parse(byte[] json) {
    JsonNode tree = Json.read(json, JsonNode.class);
    if (!tree.path("specversion").isTextual()
        || !tree.path("type").asText().startsWith("dev.dbadesk.")) {
      throw new IllegalArgumentException("Not one of the desk's CloudEvents.");
    }
    return EventType.named(tree.path("type").asText())
        .map(
            type -> {
              Header header = Json.read(tree, Header.class);
              return new Event(
                  header.id(),
                  header.source(),
                  header.time(),
                  Json.read(tree.path("data"), type.data()));
            });
  }
}
