package dev.dbadesk.catalog.baseline;

import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.catalog.settings.Option;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.events.Drift;
import dev.dbadesk.tsql.Quote;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Drift in sys.configurations. */
record OptionDrift(Map<String, Long> wanted, InstanceSettings actual) {
  private static final String RECONFIGURE = "RECONFIGURE;";

  /** Below these, other than at 0, a server may not start or may take no more logins. */
  private static final Map<String, Long> FLOORS =
      Map.of(Baseline.MAX_MEMORY, 1024L, "user connections", 100L);

  List<Drift> all() {
    return wanted.entrySet().stream()
        .sorted(Comparator.comparingInt(entry -> turn(entry.getKey(), entry.getValue())))
        .flatMap(entry -> compare(entry.getKey(), entry.getValue()).stream())
        .toList();
  }

  /**
   * The minimum must never pass the maximum, and the others rely on the advanced switch as it is.
   */
  private int turn(String name, long value) {
    if (name.equalsIgnoreCase(Baseline.MAX_MEMORY)) {
      return value < actual.option(Baseline.MIN_MEMORY).map(Option::value).orElse(0L) ? 1 : -1;
    }
    return name.equalsIgnoreCase(Option.SHOW_ADVANCED) ? 2 : 0;
  }

  private Optional<Drift> compare(String name, long value) {
    Option option = actual.option(name).orElse(null);
    String expected = String.valueOf(value);
    if (option == null) {
      // sp_configure would take a fragment for whichever setting it happens to fit.
      return Optional.of(
          Drift.of(
              "setting " + name,
              expected,
              "no such setting",
              Drift.Fix.BLOCKED,
              "Give its whole name, as in sys.configurations."
                  + NearNames.hint(name, actual.options().stream().map(Option::name).toList())));
    }
    if (option.value() == value && option.runsAs(value)) {
      return Optional.empty();
    }
    String subject = "setting " + option.name();
    String now =
        option.pending()
            ? option.inUse() + " (" + option.value() + " pending)"
            : String.valueOf(option.value());
    if (option.value() == value && !option.dynamic()) {
      return Optional.of(
          Drift.of(
              subject,
              expected,
              now,
              Drift.Fix.RESTART,
              "It is set, and takes effect when SQL Server restarts."));
    }
    return Optional.of(
        obstacle(option, value)
            .map(why -> Drift.of(subject, expected, now, Drift.Fix.BLOCKED, why))
            .orElseGet(
                () ->
                    Drift.mended(
                        subject,
                        expected,
                        now,
                        option.dynamic()
                            ? null
                            : "It needs a restart of SQL Server, which the desk never does.",
                        remedy(option, value))));
  }

  private Optional<String> obstacle(Option option, long value) {
    if (value != 0 && (value < option.minimum() || value > option.maximum())) {
      return Optional.of(
          "The server takes %s to %s. Mend the baseline."
              .formatted(option.minimum(), option.maximum()));
    }
    long floor = FLOORS.getOrDefault(option.name(), 0L);
    if (value > 0 && value < floor) {
      return Optional.of("Less than " + floor + " could lock everyone out. Mend the baseline.");
    }
    List<String> others =
        actual.options().stream()
            .filter(other -> other.dynamic() && other.pending() && !isWanted(other))
            .map(other -> other.name() + " from " + other.inUse() + " to " + other.value())
            .toList();
    return others.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "RECONFIGURE would also install a change that someone left pending: "
                + String.join(", ", others)
                + ". Install that or take it back first.");
  }

  private boolean isWanted(Option option) {
    return wanted.entrySet().stream()
        .anyMatch(
            entry ->
                entry.getKey().equalsIgnoreCase(option.name())
                    && entry.getValue() == option.value());
  }

  private Drift.Remedy remedy(Option option, long value) {
    boolean hidden =
        option.advanced()
            && actual
                .option(Option.SHOW_ADVANCED)
                .map(show -> show.value() == 0 || show.inUse() == 0)
                .orElse(true);
    boolean putBack =
        hidden && actual.option(Option.SHOW_ADVANCED).map(show -> show.value() == 0).orElse(true);
    return new Drift.Remedy(
        hidden ? configure(Option.SHOW_ADVANCED, 1) : List.of(),
        configure(option.name(), value),
        configure(
            option.name(), option.pending() && option.dynamic() ? option.inUse() : option.value()),
        putBack ? configure(Option.SHOW_ADVANCED, 0) : List.of());
  }

  private static List<String> configure(String name, long value) {
    return List.of("EXEC sys.sp_configure " + Quote.text(name) + ", " + value + ";", RECONFIGURE);
  }
}
