package dev.dbadesk.events;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An enum whose constants are written as {@code needs-attention} in JSON and in tables. */
public interface WireName {
  String name();

  @JsonValue
  default String wire() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E> & WireName> Optional<E> find(Class<E> type, String wire) {
    return Stream.of(type.getEnumConstants())
        .filter(constant -> constant.wire().equalsIgnoreCase(wire))
        .findFirst();
  }

  /** The type's names, for a message: {@code none, per-script, whole}. */
  static <E extends Enum<E> & WireName> String choices(Class<E> type) {
    return Stream.of(type.getEnumConstants())
        .map(constant -> constant.wire())
        .collect(Collectors.joining(", "));
  }
}
