package dev.dbadesk.portal.home;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.portal.Viewer;
import java.util.Locale;
import java.util.stream.Stream;

/** A schedule as the API gives it, and whether the viewer may change it. */
public record ScheduleRow(JsonNode schedule, boolean changeable) {
  static ScheduleRow of(JsonNode schedule, Viewer viewer) {
    return new ScheduleRow(
        schedule,
        viewer.has(Caller.DBA)
            || (viewer.maySubmit() && viewer.name().equals(schedule.path("createdBy").asText())));
  }

  boolean mentions(String text) {
    return Stream.of(
            "/name",
            "/createdBy",
            "/request/kind",
            "/request/target",
            "/request/source",
            "/request/database")
        .anyMatch(
            field ->
                schedule
                    .at(field)
                    .asText()
                    .toLowerCase(Locale.ROOT)
                    .contains(text.toLowerCase(Locale.ROOT)));
  }

  boolean isIn(String state) {
    return switch (state) {
      case "active" -> !schedule.path("paused").asBoolean();
      case "paused" -> schedule.path("paused").asBoolean();
      case "refused" -> schedule.at("/lastFiring/result").asText().equals(state);
      default -> state.isEmpty();
    };
  }
}
