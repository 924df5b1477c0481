package dev.dbadesk.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.Topic;
import dev.dbadesk.events.Topics;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;

/** Makes the AsyncAPI document and its schemas from the events' records and the topics. */
final class AsyncApi {
  static final String FILE = "asyncapi.json";
  private static final String DEAD_LETTER = "dead-letter";

  private AsyncApi() {}

  /** Each file by its path in the contract's folder. {@code sources} holds the records' source. */
  static Map<String, JsonNode> files(Path sources) {
    Map<String, JsonNode> files = new TreeMap<>();
    ObjectNode document = Nodes.object().put("asyncapi", "3.0.0");
    document
        .putObject("info")
        .put("title", "DBA Desk events")
        .put("version", "1")
        .put(
            "description",
            "CloudEvents in structured JSON mode, delivered at least once. Pass over types, fields and values that you do not know.");
    ObjectNode channels = document.putObject("channels");
    ObjectNode operations = document.putObject("operations");
    for (Topic topic : Topics.ALL) {
      String name = topic.name().split("\\.")[1];
      ObjectNode channel = channels.putObject(name).put("address", topic.name());
      bind(channel, topic);
      ObjectNode messages = channel.putObject("messages");
      for (EventType type : EventType.values()) {
        if (type.topic().equals(topic.name())) {
          String id = type.type().substring("dev.dbadesk.".length());
          String file = "schemas/" + id + ".json";
          ObjectNode schema = EventSchema.of(type, sources);
          files.put(file, schema);
          messages.set(id, message(type, schema.path("description").asText(), file));
        }
      }
      if (topic.name().equals(Topics.DEAD_LETTERS)) {
        messages.set(DEAD_LETTER, deadLetter());
      }
      operations
          .putObject("send-" + name)
          .put("action", "send")
          .set("channel", Nodes.reference("#/channels/" + name));
    }
    ObjectNode headers =
        document
            .putObject("components")
            .putObject("schemas")
            .putObject("Headers")
            .put("type", "object")
            .putObject("properties");
    headers.putObject("content-type").put("type", "string").put("const", Event.CONTENT_TYPE);
    headers
        .putObject("traceparent")
        .put("type", "string")
        .put("description", "The request's W3C trace context, if it has one.");
    files.put(FILE, document);
    return files;
  }

  private static void bind(ObjectNode channel, Topic topic) {
    ObjectNode settings =
        channel
            .putObject("bindings")
            .putObject("kafka")
            .put("partitions", topic.partitions())
            .putObject("topicConfiguration");
    settings
        .put("retention.ms", topic.retention().toMillis())
        .putArray("cleanup.policy")
        .add("delete");
  }

  private static ObjectNode message(EventType type, String description, String file) {
    ObjectNode message =
        Nodes.object()
            .put("name", type.type())
            .put("description", description)
            .put("contentType", Event.CONTENT_TYPE);
    message.set("headers", Nodes.reference("#/components/schemas/Headers"));
    return message.set("payload", Nodes.reference(file));
  }

  private static ObjectNode deadLetter() {
    ObjectNode message =
        Nodes.object()
            .put("name", DEAD_LETTER)
            .put(
                "description",
                "The key and the first 900,000 bytes of a record that a service could not read or store.")
            .put("contentType", "application/octet-stream");
    ObjectNode headers = message.putObject("headers").put("type", "object");
    ArrayNode required = headers.putArray("required");
    ObjectNode properties = headers.putObject("properties");
    new TreeMap<>(
            Map.of(
                "dead-letter-origin", "The record's topic/partition/offset.",
                "dead-letter-service", "The service that set it aside.",
                "dead-letter-reason", "Why, in up to 500 characters."))
        .forEach(
            (name, text) -> {
              required.add(name);
              properties.putObject(name).put("type", "string").put("description", text);
            });
    return message;
  }
}
