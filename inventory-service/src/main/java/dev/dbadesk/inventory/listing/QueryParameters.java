package dev.dbadesk.inventory.listing;

import dev.dbadesk.estate.NearNames;
import dev.dbadesk.service.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A query string's parameters. A mistake in them throws a {@link Problem}.
 *
 * @param given the values that are not empty; a form sends its empty fields too
 */
public record QueryParameters(Map<String, List<String>> given) {

  public static QueryParameters of(Map<String, List<String>> parameters, List<String> known) {
    Map<String, List<String>> given = new HashMap<>();
    parameters.forEach(
        (name, values) -> {
          if (!known.contains(name)) {
            throw Problem.malformed(
                "The filter '%s' is unknown.%s This route takes %s."
                    .formatted(name, NearNames.hint(name, known), String.join(", ", known)));
          }
          if (values.stream().anyMatch(value -> value.indexOf('\0') >= 0)) {
            throw Problem.malformed("The filter " + name + " holds a NUL character. Remove it.");
          }
          given.put(
              name, values.stream().map(String::strip).filter(value -> !value.isEmpty()).toList());
        });
    return new QueryParameters(given);
  }

  public Optional<String> single(String name) {
    List<String> values = given.getOrDefault(name, List.of());
    if (values.size() > 1) {
      throw Problem.malformed(
          "The filter " + name + " is given more than once. Give it one value.");
    }
    return values.stream().findFirst();
  }

  /** Its values, whether repeated or with commas between. */
  List<String> several(String name) {
    return given.getOrDefault(name, List.of()).stream()
        .flatMap(value -> Stream.of(value.split(",", -1)))
        .map(String::strip)
        .toList();
  }
}
