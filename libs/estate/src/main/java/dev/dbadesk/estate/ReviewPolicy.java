package dev.dbadesk.estate;

import dev.dbadesk.tsql.review.Rule;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What an environment makes of each review rule. */
public record ReviewPolicy(Level otherwise, Map<Rule, Level> levels) {
  public static final ReviewPolicy DEFAULT = new ReviewPolicy(Level.WARN, Map.of());
  private static final String DEFAULT_KEY = "default";

  /** From the mildest to the strictest. */
  public enum Level {
    OFF,
    WARN,
    APPROVAL,
    BLOCK;

    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Level level(Rule rule) {
    return levels.getOrDefault(rule, otherwise);
  }

  static ReviewPolicy read(Setting entry) {
    entry.allowing(
        Stream.concat(Stream.of(DEFAULT_KEY), Stream.of(Rule.values()).map(Rule::id))
            .toArray(String[]::new));
    Map<String, Level> given = entry.byName(ReviewPolicy::readLevel);
    Map<Rule, Level> levels = new EnumMap<>(Rule.class);
    for (Rule rule : Rule.values()) {
      Level level = given.get(rule.id());
      if (level != null) {
        levels.put(rule, level);
      }
    }
    return new ReviewPolicy(given.getOrDefault(DEFAULT_KEY, Level.WARN), Map.copyOf(levels));
  }

  private static Level readLevel(Setting setting) {
    String typed = setting.text().strip().toLowerCase(Locale.ROOT);
    return switch (typed) {
      // Tools that follow YAML 1.1 rewrite a bare off as false.
      case "off", "false" -> Level.OFF;
      case "warn" -> Level.WARN;
      case "approval", "needs-approval" -> Level.APPROVAL;
      case "block" -> Level.BLOCK;
      default ->
          throw setting.mistake(
              "must be off, warn, approval or block."
                  + NearNames.hint(typed, List.of("off", "warn", "approval", "block")));
    };
  }
}
