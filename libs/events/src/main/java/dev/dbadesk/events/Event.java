package dev.dbadesk.events;

import com.fasterxml.jackson.databind.JsonNode;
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

  public String toJson() {
    return Json.write(
        new Envelope<>(
            "1.0",
            id,
            source,
            EventType.of(data).type(),
            data.key(),
            time,
            "application/json",
            data));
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
