package dev.dbadesk.system.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A request as the API shows it. */
public record Outcome(JsonNode json) {
  public String id() {
    return json.path("id").asText();
  }

  public JsonNode step(int position) {
    return json.path("steps").path(position);
  }

  public JsonNode error(int position) {
    return step(position).path("error");
  }

  public boolean partlyApplied(int position) {
    return step(position).required("partlyApplied").asBoolean();
  }

  /** Asserts the request's status and each step's. */
  public Outcome is(String status, String... steps) {
    List<String> actual = new ArrayList<>(List.of(json.path("status").asText()));
    json.path("steps").forEach(step -> actual.add(step.path("status").asText()));
    assertThat(actual)
        .as("%s", json)
        .isEqualTo(Stream.concat(Stream.of(status), Stream.of(steps)).toList());
    return this;
  }

  public String message() {
    return json.path("message").asText();
  }

  /** Each database's outcome, by its name. */
  public Map<String, String> outcomes() {
    Map<String, String> outcomes = new TreeMap<>();
    json.path("steps")
        .forEach(
            step -> outcomes.put(step.path("name").asText(), step.at("/restore/outcome").asText()));
    return outcomes;
  }

  /** What a step says, in its error and its message. */
  public String says(int position) {
    return error(position).path("message").asText() + " " + step(position).path("message").asText();
  }
}
