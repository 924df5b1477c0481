package dev.dbadesk.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.SpecVersion;
import com.networknt.schema.ValidationMessage;
import dev.dbadesk.events.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An AsyncAPI document with its schemas, as a folder holds them. */
public final class EventContract {
  private static final String PARTITIONS = "/bindings/kafka/partitions";
  private static final String RETENTION = "/bindings/kafka/topicConfiguration/retention.ms";

  /** Its schema is that of its payload or, where that is free, of its headers. */
  private record Message(JsonNode channel, JsonNode schema) {
    String topic() {
      return channel.path("address").asText();
    }
  }

  private final Map<String, Message> messages = new TreeMap<>();
  private final Map<String, JsonSchema> validators = new HashMap<>();

  public EventContract(Path folder) {
    for (JsonNode channel : Nodes.read(folder.resolve(AsyncApi.FILE)).path("channels")) {
      for (JsonNode message : channel.path("messages")) {
        JsonNode schema =
            message.has("payload")
                ? Nodes.read(folder.resolve(message.at("/payload/$ref").asText()))
                : message.path("headers");
        messages.put(message.path("name").asText(), new Message(channel, schema));
      }
    }
  }

  /** How a record departs from the contract. A field that the schema does not name counts. */
  public List<String> faultsOf(String topic, String key, String value) {
    JsonNode event = Json.read(value, JsonNode.class);
    String type = event.path("type").asText();
    Message message = messages.get(type);
    if (message == null || !message.topic().equals(topic)) {
      return List.of("%s has no event of type %s".formatted(topic, type));
    }
    if (!event.path("subject").asText().equals(key)) {
      return List.of(type + ": the subject is not the key");
    }
    return validators
        .computeIfAbsent(type, name -> strict(message.schema()))
        .validate(event)
        .stream()
        .map(ValidationMessage::getMessage)
        .map(fault -> type + ": " + fault)
        .toList();
  }

  /** What would break a consumer that was written for the released contract. */
  public List<String> breaksSince(EventContract released) {
    List<String> breaks = new ArrayList<>();
    released.messages.forEach(
        (name, was) -> {
          Message now = messages.get(name);
          if (now == null || !now.topic().equals(was.topic())) {
            breaks.add(name + ": is no longer on " + was.topic());
            return;
          }
          if (!now.channel().at(PARTITIONS).equals(was.channel().at(PARTITIONS))) {
            breaks.add(was.topic() + ": has another number of partitions");
          }
          if (now.channel().at(RETENTION).asLong() < was.channel().at(RETENTION).asLong()) {
            breaks.add(was.topic() + ": is kept for less time");
          }
          breaks.addAll(
              new SchemaComparison(was.schema(), now.schema(), SchemaComparison.Flow.OUT)
                  .breaks(name, was.schema(), now.schema()));
        });
    return breaks.stream().distinct().toList();
  }

  /** The published schemas are open, so that a consumer's copy goes on accepting later events. */
  private static JsonSchema strict(JsonNode published) {
    JsonNode schema = published.deepCopy();
    Stream.concat(Stream.of(schema), schema.path("definitions").valueStream())
        .filter(definition -> definition.has("properties"))
        .forEach(definition -> ((ObjectNode) definition).put("additionalProperties", false));
    return JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
        .getSchema(
            schema,
            SchemaValidatorsConfig.builder()
                .formatAssertionsEnabled(true)
                .locale(Locale.ENGLISH)
                .build());
  }
}
