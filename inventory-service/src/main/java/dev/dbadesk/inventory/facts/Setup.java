package dev.dbadesk.inventory.facts;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.settings.Folders;
import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.catalog.settings.Option;
import dev.dbadesk.catalog.settings.Service;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How an instance is set up, with nothing that could be a secret.
 *
 * @param instantFileInitialization absent if the server does not tell
 */
public record Setup(
    String platform,
    List<Service> services,
    @Nullable Boolean instantFileInitialization,
    List<String> startupParameters,
    List<Integer> traceFlags,
    Folders folders,
    @Nullable List<Option> settings)
    implements Tracked {
  /** Anything at all can be typed as a parameter, so only the documented shapes are shown. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "[-/](?:[del] ?\"?(?:[A-Za-z]:\\\\|\\\\\\\\|/)[^;?=]*|[Ttgky] ?\\d{1,6}|[cEfmnx]|m\"?(?i:SQLCMD)\"?)");

  private static final Pattern SWITCH = Pattern.compile("-[A-Za-z]");

  static Setup of(InstanceSettings read) {
    return new Setup(
        read.linux() ? "Linux" : "Windows",
        read.services(),
        read.instantFileInitialization(),
        read.startupParameters().stream().map(Setup::shown).toList(),
        read.traceFlags(),
        read.folders(),
        read.options());
  }

  Setup withoutSettings() {
    return new Setup(
        platform,
        services,
        instantFileInitialization,
        startupParameters,
        traceFlags,
        folders,
        null);
  }

  static String shown(String parameter) {
    String text = parameter.strip();
    return HARMLESS.matcher(text).matches()
        ? text
        : (SWITCH.matcher(text).lookingAt() ? text.substring(0, 2) : "") + "(hidden)";
  }

  @Override
  public Map<String, String> properties() {
    Map<String, String> properties =
        Tracked.of(
            "instantFileInitialization",
            instantFileInitialization,
            "startupParameters",
            String.join(" ", startupParameters),
            "traceFlags",
            traceFlags.stream().map(String::valueOf).collect(Collectors.joining(" ")),
            "dataFolder",
            folders.data(),
            "logFolder",
            folders.log(),
            "backupFolder",
            folders.backup());
    for (Service service : services) {
      String prefix = "service " + service.name();
      properties.putAll(
          Tracked.of(
              prefix + " account",
              service.account(),
              prefix + " status",
              service.status(),
              prefix + " startup",
              service.startup()));
    }
    requireNonNullElse(settings, List.<Option>of())
        .forEach(
            option ->
                properties.put(
                    option.name(),
                    option.inUse()
                        + (option.pending() ? " (" + option.value() + " pending)" : "")));
    return properties;
  }
}
