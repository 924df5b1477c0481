package dev.dbadesk.estate;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How much data and time an instance's databases may lose.
 *
 * @param databases the exceptions, by name in any case
 */
public record RecoveryObjectives(Objective usual, Map<String, Objective> databases) {
  private static final List<String> KEYS =
      List.of("rpo", "rto", "provedWithin", "otherTools", "ignore");
  private static final Objective DEFAULT =
      new Objective(null, null, Duration.ofDays(30), false, false);

  /**
   * What is asked of one database.
   *
   * @param rpo how old its latest restorable point may be
   * @param rto how long its restore may take
   * @param otherTools whether backups on tapes and virtual devices count
   */
  public record Objective(
      @Nullable Duration rpo,
      @Nullable Duration rto,
      Duration provedWithin,
      boolean otherTools,
      boolean ignore) {
    /** Unless it is set, enough for hourly log backups or nightly full ones. */
    public Duration rpoWith(boolean logBackups) {
      return rpo != null ? rpo : Duration.ofHours(logBackups ? 2 : 26);
    }

    private Objective overlaid(Setting entry) {
      return new Objective(
          entry.get("rpo").present() ? entry.get("rpo").duration(Duration.ZERO) : rpo,
          entry.get("rto").present() ? entry.get("rto").duration(Duration.ZERO) : rto,
          entry.get("provedWithin").duration(provedWithin),
          entry.get("otherTools").present() ? entry.get("otherTools").flag() : otherTools,
          entry.get("ignore").present() ? entry.get("ignore").flag() : ignore);
    }
  }

  public Objective of(String database) {
    return databases.getOrDefault(database, usual);
  }

  static RecoveryObjectives read(Setting environment, Setting instance) {
    Objective usual =
        DEFAULT
            .overlaid(environment.allowing(KEYS, "databases"))
            .overlaid(instance.allowing(KEYS, "databases"));
    Map<String, Objective> databases = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Setting level : List.of(environment, instance)) {
      level
          .get("databases")
          .byName(entry -> entry.allowing(KEYS))
          .forEach(
              (name, entry) ->
                  databases.put(name, databases.getOrDefault(name, usual).overlaid(entry)));
    }
    return new RecoveryObjectives(usual, Collections.unmodifiableMap(databases));
  }
}
