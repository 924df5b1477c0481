package dev.dbadesk.inventory.facts;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Facts whose changes are kept as history. */
interface Tracked {
  /** The values to compare from one collection to the next, by property. */
  Map<String, String> properties();

  /** Names and values in turn. An absent value is left out. */
  static Map<String, String> of(@Nullable Object... pairs) {
    Map<String, String> properties = new TreeMap<>();
    for (int at = 0; at < pairs.length; at += 2) {
      if (pairs[at + 1] != null) {
        properties.put(String.valueOf(pairs[at]), String.valueOf(pairs[at + 1]));
      }
    }
    return properties;
  }
}
