package dev.dbadesk.portal.fleet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.service.Wording;

/** A change to an instance or a database, with its sizes in units. */
public record ChangeRow(JsonNode change) {
  public String before() {
    return shown("before");
  }

  public String after() {
    return shown("after");
  }

  private String shown(String side) {
    String value = change.path(side).asText("");
    return change.path("property").asText().endsWith("Bytes") && value.matches("\\d{1,18}")
        ? Wording.size(Long.parseLong(value))
        : value;
  }
}
