package dev.dbadesk.portal.request;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.service.Wording;
import java.util.List;

/**
 * How far a request has come. A step that it never reached is not done.
 *
 * @param counts of each status that any step has
 */
public record Progress(int done, int total, String noun, List<Count> counts) {
  /** How many steps have a status. */
  public record Count(String status, int steps) {}

  static Progress of(JsonNode page, String noun) {
    JsonNode counts = page.path("counts");
    List<Count> present =
        counts
            .propertyStream()
            .map(count -> new Count(count.getKey(), count.getValue().asInt()))
            .filter(count -> count.steps() > 0)
            .toList();
    return new Progress(
        counts.path("succeeded").asInt()
            + counts.path("skipped").asInt()
            - page.path("notReached").asInt(),
        present.stream().mapToInt(Count::steps).sum(),
        noun,
        present);
  }

  public String inWords() {
    return Wording.number(done) + " of " + Wording.count(total, noun) + " done";
  }
}
