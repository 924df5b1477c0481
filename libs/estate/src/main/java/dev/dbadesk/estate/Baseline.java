package dev.dbadesk.estate;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How an instance is meant to be set up. What is absent may be anything.
 *
 * @param settings by their names in sys.configurations, in any case
 * @param traceFlags whether each must be on or off
 * @param scripts a folder below a script root
 */
public record Baseline(
    Map<String, Long> settings,
    Map<Integer, Boolean> traceFlags,
    boolean saDisabled,
    @Nullable String databaseOwner,
    @Nullable String scripts,
    String scriptsDatabase,
    Host host) {
  public static final String MIN_MEMORY = "min server memory (MB)";
  public static final String MAX_MEMORY = "max server memory (MB)";

  /**
   * What T-SQL cannot change.
   *
   * @param accounts by service: {@code engine} or {@code agent}
   * @param folders by use: {@code data}, {@code log}, {@code backup}, {@code errorLog} or {@code
   *     master}
   */
  public record Host(
      Map<String, String> folders,
      Map<String, String> accounts,
      boolean instantFileInitialization,
      List<String> startupParameters,
      @Nullable Integer port) {
    public static final Host ANY = new Host(Map.of(), Map.of(), false, List.of(), null);
  }

  static Baseline read(Setting environment, Setting instance) {
    return new BaselineReader(environment, instance).read();
  }

  public boolean asksNothing() {
    return settings.isEmpty()
        && traceFlags.isEmpty()
        && !saDisabled
        && databaseOwner == null
        && scripts == null
        && host.equals(Host.ANY);
  }
}
