package dev.dbadesk.inventory.facts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A property that is not as it was, of a database or else of the instance. */
record Difference(
    @Nullable String database, String property, @Nullable String before, @Nullable String after) {
  static List<Difference> between(@Nullable String database, Tracked earlier, Tracked later) {
    Map<String, String> before = earlier.properties();
    Map<String, String> after = later.properties();
    return Stream.concat(before.keySet().stream(), after.keySet().stream())
        .distinct()
        .sorted()
        .filter(property -> !Objects.equals(before.get(property), after.get(property)))
        .map(
            property ->
                new Difference(database, property, before.get(property), after.get(property)))
        .toList();
  }
}
