package dev.dbadesk.system.harness;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import java.util.Map;
import java.util.TreeMap;

/** Collection and findings, as a DBA sees them. */
public record Fleet(DeskClient dba) {
  public static Fleet of(Desk desk) {
    return new Fleet(desk.as(Role.DBA));
  }

  public JsonNode collect(String instance) {
    return dba.post("/api/v1/instances/" + instance + "/collect", "").expect(200).json();
  }

  /** The open findings of one check, by subject. */
  public Map<String, JsonNode> findings(String instance, String check) {
    Map<String, JsonNode> found = new TreeMap<>();
    dba.get("/api/v1/findings?instance=" + instance + "&check=" + check)
        .expect(200)
        .json()
        .required("items")
        .forEach(finding -> found.put(finding.path("subject").asText(), finding));
    return found;
  }

  /** Collects, and gives each open finding of one check as "severity: message", by subject. */
  public Map<String, String> afresh(String instance, String check) {
    collect(instance);
    Map<String, String> found = new TreeMap<>();
    findings(instance, check)
        .forEach(
            (subject, finding) ->
                found.put(
                    subject,
                    finding.path("severity").asText() + ": " + finding.path("message").asText()));
    return found;
  }
}
