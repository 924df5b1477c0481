package dev.dbadesk.contract;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.WireName;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The JSON Schema of one type of event, made from its record. It refers to no other file. */
final class EventSchema {
  private static final String LOCAL_TIME = "^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?$";

  private final Path sources;
  private final Map<String, ObjectNode> definitions = new TreeMap<>();

  private EventSchema(Path sources) {
    this.sources = sources;
  }

  static ObjectNode of(EventType type, Path sources) {
    return new EventSchema(sources).envelope(type);
  }

  private ObjectNode envelope(EventType type) {
    ObjectNode properties = Nodes.object();
    properties.set("specversion", constant("1.0"));
    properties.set(
        "id",
        schema(UUID.class).put("description", "The same whenever the event is delivered again."));
    properties.set(
        "source", typed("string").put("description", "/dbadesk/ and the service's name."));
    properties.set("type", constant(type.type()));
    properties.set("subject", typed("string").put("description", "The record's key."));
    properties.set("time", schema(Instant.class));
    properties.set("datacontenttype", constant("application/json"));
    properties.set("data", schema(type.data()));
    ObjectNode root =
        Nodes.object()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", type.type())
            .put("description", Javadoc.of(sources, type.data()).summary())
            .put("type", "object");
    properties.fieldNames().forEachRemaining(root.putArray("required")::add);
    root.set("properties", properties);
    root.putObject("definitions").setAll(definitions);
    return root;
  }

  private ObjectNode schema(Type type) {
    if (type instanceof ParameterizedType generic && generic.getRawType() == List.class) {
      return typed("array").set("items", schema(generic.getActualTypeArguments()[0]));
    }
    if (type instanceof ParameterizedType generic && generic.getRawType() == Map.class) {
      ObjectNode map =
          typed("object").set("propertyNames", schema(generic.getActualTypeArguments()[0]));
      return map.set("additionalProperties", schema(generic.getActualTypeArguments()[1]));
    }
    return switch (type.getTypeName()) {
      case "java.lang.String" -> typed("string");
      case "boolean", "java.lang.Boolean" -> typed("boolean");
      case "int", "java.lang.Integer" -> typed("integer").put("format", "int32");
      case "long", "java.lang.Long" -> typed("integer").put("format", "int64");
      case "java.util.UUID" -> typed("string").put("format", "uuid");
      case "java.time.Instant" -> typed("string").put("format", "date-time");
      case "java.time.LocalDateTime" -> typed("string").put("pattern", LOCAL_TIME);
      default -> defined((Class<?>) type);
    };
  }

  private ObjectNode defined(Class<?> type) {
    String name = type.getName().substring(type.getPackageName().length() + 1).replace("$", "");
    if (!definitions.containsKey(name)) {
      ObjectNode definition = Nodes.object();
      definitions.put(name, definition);
      define(type, definition);
    }
    return Nodes.reference("#/definitions/" + name);
  }

  private void define(Class<?> type, ObjectNode definition) {
    boolean union = type.isAnnotationPresent(JsonSubTypes.class);
    if (!union && !type.isRecord() && !WireName.class.isAssignableFrom(type)) {
      throw new IllegalArgumentException(
          "An event holds a "
              + type.getName()
              + ", which has no schema. Give it one in EventSchema.");
    }
    Javadoc said = Javadoc.of(sources, type);
    if (!said.summary().isEmpty()) {
      definition.put("description", said.summary());
    }
    if (union) {
      ArrayNode choices = definition.putArray("oneOf");
      Stream.of(type.getAnnotation(JsonSubTypes.class).value())
          .forEach(choice -> choices.add(defined(choice.value())));
    } else if (type.isEnum()) {
      ArrayNode names = definition.put("type", "string").putArray("enum");
      Stream.of(type.getEnumConstants())
          .forEach(constant -> names.add(((WireName) constant).wire()));
    } else {
      defineRecord(type, said, definition);
    }
  }

  /** A component that may be null is left out of the JSON, so it is optional and never null. */
  private void defineRecord(Class<?> type, Javadoc said, ObjectNode definition) {
    ArrayNode required = definition.put("type", "object").putArray("required");
    ObjectNode properties = definition.putObject("properties");
    // Jackson names a payload's kind wherever it stands, even where only one kind can.
    for (JsonSubTypes.Type choice : Payload.class.getAnnotation(JsonSubTypes.class).value()) {
      if (choice.value() == type) {
        String tag = Payload.class.getAnnotation(JsonTypeInfo.class).property();
        required.add(tag);
        properties.set(tag, constant(choice.name()));
      }
    }
    for (RecordComponent component : type.getRecordComponents()) {
      ObjectNode property = schema(component.getGenericType());
      Optional.ofNullable(said.components().get(component.getName()))
          .ifPresent(text -> property.put("description", text));
      properties.set(component.getName(), property);
      if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        required.add(component.getName());
      }
    }
  }

  private static ObjectNode typed(String type) {
    return Nodes.object().put("type", type);
  }

  private static ObjectNode constant(String value) {
    return typed("string").put("const", value);
  }
}
