package dev.dbadesk.contract;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.events.Json;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Changes the released documents. The system tests compare them with what the services serve. */
class OpenApiChangeTest {
  private static List<String> breaks(String service, String from, String to) {
    JsonNode released = Nodes.read(Path.of("released/openapi", service + ".json"));
    assertThat(released.toString()).contains(from);
    return OpenApiChange.breaks(
        released, Json.read(released.toString().replace(from, to), JsonNode.class));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          intake    | "/api/v1/previews":    | "/api/v2/previews":             | POST /api/v1/previews: is gone
          intake    | "name":"wait"          | "name":"linger"                 | query wait: is gone
          intake    | "in":"header"          | "in":"header","required":true   | header Idempotency-Key: is now required
          intake    | "multipart/form-data"  | "application/zip"               | body: is no longer multipart/form-data
          intake    | "202":                 | "200":                          | POST /api/v1/requests 202: is gone
          intake    | "kind","tag","target"  | "kind","tag","target","ticket"  | body.ticket: is now required
          intake    | "maxLength":128        | "maxLength":100                 | body.tag: maxLength was 128 and is 100
          intake    | "scriptPath":          | "folder":                       | (Deploy).scriptPath: is gone
          intake    | "default":"master"     | "default":"tempdb"              | database: default was
          intake    | ,"per-script"          | ''                              | transaction: enum was
          intake    | "steps":               | "stages":                       | 200.steps: is gone
          inventory | "text/csv"             | "text/plain"                    | is no longer text/csv
          inventory | "listRequests"         | "findRequests"                  | has another operationId
          """)
  void anIncompatibleChangeIsNamed(String service, String from, String to, String named) {
    assertThat(breaks(service, from, to)).anyMatch(found -> found.contains(named));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "paths":{"             | "paths":{"/api/v1/new":{"get":{}},"
          "parameters":[         | "parameters":[{"name":"colour","in":"query"},
          "properties":{"        | "properties":{"colour":{"type":"string"},"
          "kind","tag","target"  | "kind","target"
          "maxLength":128        | "maxLength":256
          "per-script"           | "per-script","per-batch"
          """)
  void anAdditionIsCompatible(String from, String to) {
    assertThat(breaks("intake", from, to)).isEmpty();
  }
}
