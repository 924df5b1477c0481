package dev.dbadesk.contract;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the changes between two versions of a schema that would break the other party. */
final class SchemaComparison {
  /** Whether the desk reads what the schema describes, or writes it. */
  enum Flow {
    IN,
    OUT
  }

  private static final List<String> EXACT = List.of("const", "format", "pattern");
  private static final List<String> UPPER =
      List.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");
  private static final List<String> LOWER =
      List.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");

  private final JsonNode oldDocument;
  private final JsonNode newDocument;
  private final Flow flow;
  private final Set<String> entered = new HashSet<>();

  SchemaComparison(JsonNode oldDocument, JsonNode newDocument, Flow flow) {
    this.oldDocument = oldDocument;
    this.newDocument = newDocument;
    this.flow = flow;
  }

  List<String> breaks(String at, JsonNode oldSchema, JsonNode newSchema) {
    if (oldSchema.isMissingNode() && newSchema.isMissingNode()) {
      return List.of();
    }
    String pair = oldSchema.path("$ref").asText() + " " + newSchema.path("$ref").asText();
    boolean named = !pair.isBlank();
    if (named && !entered.add(pair)) {
      // A schema that holds itself is being compared further up.
      return List.of();
    }
    List<String> breaks = compare(at, flat(oldDocument, oldSchema), flat(newDocument, newSchema));
    if (named) {
      entered.remove(pair);
    }
    return breaks;
  }

  private List<String> compare(String at, ObjectNode was, ObjectNode now) {
    List<JsonNode> oldChoices = choices(was);
    List<JsonNode> newChoices = choices(now);
    if (flow == Flow.IN
        && oldChoices.isEmpty()
        && !newChoices.isEmpty()
        && !now.has("properties")) {
      return closest(at, was, newChoices);
    }
    List<String> breaks = new ArrayList<>();
    valueBreaks(was, now).forEach(what -> breaks.add(at + ": " + what));
    for (JsonNode choice : oldChoices) {
      breaks.addAll(
          closest(
              at + choice.path("$ref").asText().replaceAll(".*/(.*)", "($1)"),
              choice,
              newChoices.isEmpty() ? List.of(now) : newChoices));
    }
    for (var property : was.path("properties").properties()) {
      String place = at + "." + property.getKey();
      JsonNode kept = now.path("properties").path(property.getKey());
      breaks.addAll(
          kept.isMissingNode()
              ? List.of(place + ": is gone")
              : breaks(place, property.getValue(), kept));
    }
    List<JsonNode> stillRequired = Nodes.items(writer(was, now).path("required"));
    for (JsonNode name : reader(was, now).path("required")) {
      if (!stillRequired.contains(name)) {
        breaks.add(
            at
                + "."
                + name.asText()
                + (flow == Flow.IN ? ": is now required" : ": may now be absent"));
      }
    }
    for (String inner : List.of("items", "additionalProperties", "propertyNames")) {
      breaks.addAll(breaks(at + "[]", was.path(inner), now.path(inner)));
    }
    return breaks;
  }

  /** A choice lives on if any of the new ones stands for it. Otherwise the likest says why not. */
  private List<String> closest(String at, JsonNode was, List<JsonNode> choices) {
    return choices.stream()
        .map(choice -> breaks(at, was, choice))
        .min(Comparator.comparing(List::size))
        .orElseThrow();
  }

  private List<String> valueBreaks(JsonNode was, JsonNode now) {
    JsonNode writer = writer(was, now);
    JsonNode reader = reader(was, now);
    List<String> changed = new ArrayList<>();
    if (reader.has("type") && !(writer.has("type") && types(reader).containsAll(types(writer)))) {
      changed.add("type");
    }
    EXACT.stream()
        .filter(key -> reader.has(key) && !reader.path(key).equals(writer.path(key)))
        .forEach(changed::add);
    UPPER.stream()
        .filter(
            key ->
                reader.has(key)
                    && writer.path(key).asDouble(Double.POSITIVE_INFINITY)
                        > reader.path(key).asDouble())
        .forEach(changed::add);
    LOWER.stream()
        .filter(
            key ->
                reader.has(key)
                    && writer.path(key).asDouble(Double.NEGATIVE_INFINITY)
                        < reader.path(key).asDouble())
        .forEach(changed::add);
    // Readers are told to expect new values, so in either direction only a lost one breaks.
    if ((reader.has("enum") && !writer.has("enum"))
        || (now.has("enum")
            && !Nodes.items(now.path("enum")).containsAll(Nodes.items(was.path("enum"))))) {
      changed.add("enum");
    }
    if (flow == Flow.IN && was.has("default") && !was.path("default").equals(now.path("default"))) {
      changed.add("default");
    }
    if (flow == Flow.IN
        && was.path("additionalProperties").asBoolean(true)
        && !now.path("additionalProperties").asBoolean(true)) {
      changed.add("additionalProperties");
    }
    return changed.stream()
        .map(
            key -> "%s was %s and is %s".formatted(key, shown(was.path(key)), shown(now.path(key))))
        .toList();
  }

  /** The writer's version: all that it allows, the reader's must allow too. */
  private JsonNode writer(JsonNode was, JsonNode now) {
    return flow == Flow.IN ? was : now;
  }

  /** The reader's version. */
  private JsonNode reader(JsonNode was, JsonNode now) {
    return flow == Flow.IN ? now : was;
  }

  private static Set<String> types(JsonNode schema) {
    JsonNode type = schema.path("type");
    Set<String> names = new HashSet<>();
    (type.isArray() ? Nodes.items(type) : List.of(type)).forEach(name -> names.add(name.asText()));
    if (names.contains("number")) {
      names.add("integer");
    }
    return names;
  }

  private static List<JsonNode> choices(JsonNode schema) {
    return Nodes.items(schema.path(schema.has("oneOf") ? "oneOf" : "anyOf"));
  }

  /** The schema with what it refers to and all of its {@code allOf} merged in. */
  private static ObjectNode flat(JsonNode document, JsonNode schema) {
    ObjectNode merged = Nodes.object();
    if (schema.has("$ref")) {
      merge(merged, flat(document, Nodes.resolved(document, schema)));
    }
    schema.path("allOf").forEach(part -> merge(merged, flat(document, part)));
    merge(merged, schema);
    return merged.without(List.of("$ref", "allOf"));
  }

  private static void merge(ObjectNode into, JsonNode part) {
    for (var entry : part.properties()) {
      switch (entry.getKey()) {
        case "properties" ->
            into.withObjectProperty("properties").setAll((ObjectNode) entry.getValue());
        case "required" -> into.withArrayProperty("required").addAll(Nodes.items(entry.getValue()));
        default -> into.set(entry.getKey(), entry.getValue());
      }
    }
  }

  private static String shown(JsonNode value) {
    return value.isMissingNode() ? "open" : value.toString();
  }
}
