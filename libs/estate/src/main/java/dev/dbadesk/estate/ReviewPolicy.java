package dev.dbadesk.estate;

import java.util.Map;

/** What an environment makes of each review rule. */
public record ReviewPolicy(Map<String, String> levels) {
  public static final ReviewPolicy DEFAULT = new ReviewPolicy(Map.of());

  static ReviewPolicy read(Setting entry) {
    return new ReviewPolicy(entry.byName(Setting::text));
  }
}
