package dev.dbadesk.catalog.access;

import java.util.Collection;
import java.util.Optional;
import java.util.function.Function;

/**
 * Finds things by name without knowing the collation: an exact match wins over one in another case.
 */
final class Names {
  private Names() {}

  static <T> Optional<T> find(Collection<T> things, Function<T, String> nameOf, String name) {
    return things.stream()
        .filter(thing -> nameOf.apply(thing).equals(name))
        .findFirst()
        .or(
            () ->
                things.stream()
                    .filter(thing -> nameOf.apply(thing).equalsIgnoreCase(name))
                    .findFirst());
  }
}
