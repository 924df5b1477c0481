package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.stream.Stream;

/** An instance with its open findings. */
public record InstanceRow(JsonNode instance, Counts counts) {
  public String state() {
    if (!instance.hasNonNull("reachable")) {
      return "not-collected";
    }
    if (!instance.path("reachable").asBoolean()) {
      return "unreachable";
    }
    return instance.path("unknown").isEmpty() && counts.where("check", "unreachable").open() == 0
        ? "reachable"
        : "partly-read";
  }

  public String tone() {
    return switch (state()) {
      case "reachable" -> "good";
      case "unreachable" -> "bad";
      case "partly-read" -> "warn";
      default -> "plain";
    };
  }

  /** Takes a state, {@code urgent}, or nothing. */
  boolean is(String state) {
    return state.isEmpty()
        || state.equals(state())
        || (state.equals("urgent") && counts.where("severity", "urgent").open() > 0);
  }

  boolean mentions(String text) {
    return Stream.concat(
            Roster.namesOf(instance),
            Stream.of("serverName", "release", "version", "edition")
                .map(field -> instance.path(field).asText()))
        .anyMatch(each -> each.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT)));
  }
}
