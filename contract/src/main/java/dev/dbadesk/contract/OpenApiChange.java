package dev.dbadesk.contract;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the changes between two OpenAPI documents that would break a client. */
public final class OpenApiChange {
  private static final Set<String> METHODS =
      Set.of("get", "put", "post", "delete", "patch", "head", "options");

  private final JsonNode released;
  private final JsonNode current;
  private final List<String> breaks = new ArrayList<>();

  private OpenApiChange(JsonNode released, JsonNode current) {
    this.released = released;
    this.current = current;
  }

  public static List<String> breaks(JsonNode released, JsonNode current) {
    OpenApiChange change = new OpenApiChange(released, current);
    for (var path : released.required("paths").properties()) {
      METHODS.stream()
          .sorted()
          .filter(path.getValue()::has)
          .forEach(method -> change.operation(path.getKey(), method));
    }
    return change.breaks.stream().distinct().toList();
  }

  private void operation(String path, String method) {
    String at = method.toUpperCase(Locale.ROOT) + " " + path;
    JsonNode was = released.path("paths").path(path).path(method);
    JsonNode now = current.path("paths").path(path).path(method);
    if (now.isMissingNode()) {
      breaks.add(at + ": is gone");
      return;
    }
    if (was.has("operationId") && !was.path("operationId").equals(now.path("operationId"))) {
      breaks.add(at + ": has another operationId");
    }
    parameters(at, parametersOf(released, path, method), parametersOf(current, path, method));
    JsonNode oldBody = Nodes.resolved(released, was.path("requestBody"));
    JsonNode newBody = Nodes.resolved(current, now.path("requestBody"));
    requirement(at + " body", oldBody, newBody);
    content(at + " body", oldBody, newBody, SchemaComparison.Flow.IN);
    for (var response : was.path("responses").properties()) {
      String place = at + " " + response.getKey();
      JsonNode kept = now.path("responses").path(response.getKey());
      if (!kept.isMissingNode()) {
        content(
            place,
            Nodes.resolved(released, response.getValue()),
            Nodes.resolved(current, kept),
            SchemaComparison.Flow.OUT);
      } else if (response.getKey().startsWith("2")) {
        breaks.add(place + ": is gone");
      }
    }
  }

  private void parameters(String at, Map<String, JsonNode> was, Map<String, JsonNode> now) {
    was.forEach(
        (name, parameter) -> {
          JsonNode kept = now.get(name);
          if (kept == null) {
            breaks.add(at + " " + name + ": is gone");
          } else {
            schema(at + " " + name, parameter, kept, SchemaComparison.Flow.IN);
          }
        });
    now.forEach(
        (name, parameter) ->
            requirement(at + " " + name, was.getOrDefault(name, Nodes.object()), parameter));
  }

  private void requirement(String at, JsonNode was, JsonNode now) {
    if (now.path("required").asBoolean() && !was.path("required").asBoolean()) {
      breaks.add(at + ": is now required");
    }
  }

  private void content(String at, JsonNode was, JsonNode now, SchemaComparison.Flow flow) {
    for (var media : was.path("content").properties()) {
      JsonNode kept = now.path("content").path(media.getKey());
      if (kept.isMissingNode()) {
        breaks.add(at + ": is no longer " + media.getKey());
      } else {
        schema(at, media.getValue(), kept, flow);
      }
    }
  }

  private void schema(String at, JsonNode was, JsonNode now, SchemaComparison.Flow flow) {
    breaks.addAll(
        new SchemaComparison(released, current, flow)
            .breaks(at, was.path("schema"), now.path("schema")));
  }

  private static Map<String, JsonNode> parametersOf(JsonNode document, String path, String method) {
    JsonNode item = document.path("paths").path(path);
    Map<String, JsonNode> byName = new TreeMap<>();
    Stream.of(item, item.path(method))
        .flatMap(owner -> owner.path("parameters").valueStream())
        .map(parameter -> Nodes.resolved(document, parameter))
        .forEach(
            parameter ->
                byName.put(
                    parameter.path("in").asText() + " " + parameter.path("name").asText(),
                    parameter));
    return byName;
  }
}
