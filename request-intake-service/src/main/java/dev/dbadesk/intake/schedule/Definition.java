package dev.dbadesk.intake.schedule;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.Channel;
import dev.dbadesk.events.Json;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.Submission;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What a schedule's creator asked for.
 *
 * @param target the request's target, as it was typed
 * @param request the request's fields, as JSON
 */
record Definition(
    String name,
    String cron,
    ZoneId timeZone,
    String target,
    String request,
    Caller creator,
    Instant createdAt) {
  /** These leave room for the time in a firing's tag. */
  static final int MAX_NAME = 64;

  static final int MAX_TAG = 40;

  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final String HIDDEN = "(hidden)";

  Timetable timetable() {
    return new Timetable(cron, timeZone);
  }

  String tagAt(Instant due) {
    return Fields.ofJson(request).text("tag", MAX_TAG).map(tag -> tag + "-").orElse("")
        + name
        + "-"
        + STAMP.format(due);
  }

  String requestor() {
    return Fields.ofJson(request).text("requestor", 300).orElse(creator.email());
  }

  Submission submissionAt(Instant due, Caller sender) {
    return new Submission(
        Fields.ofJson(request).with("tag", tagAt(due)), sender, null, null, Channel.SCHEDULE);
  }

  /** The request with its variables' names, but not their values. */
  Map<String, Object> shownRequest() {
    Fields fields = Fields.ofJson(request);
    Map<String, Object> shown = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Json.read(request, JsonNode.class)
        .properties()
        .forEach(field -> shown.put(field.getKey(), field.getValue()));
    shown.computeIfPresent(
        "variables",
        (field, values) ->
            fields.pairs(field).keySet().stream()
                .collect(Collectors.toMap(variable -> variable, variable -> HIDDEN)));
    return shown;
  }

  /** Without the request, whose variables may be secret. */
  @Override
  public String toString() {
    return "Schedule " + name;
  }
}
