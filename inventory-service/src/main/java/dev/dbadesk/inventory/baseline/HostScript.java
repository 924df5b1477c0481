package dev.dbadesk.inventory.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.catalog.baseline.HostDrift;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.events.WireName;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a host script. Its code is the same for every instance; only a block of quoted values
 * differs, in which an empty one means "leave it".
 *
 * @param drifted the subjects that differed at the last collection
 */
record HostScript(Shell shell, Scope scope, Set<String> drifted) {

  /** How much of the baseline it sets. */
  enum Scope implements WireName {
    DRIFT,
    ALL,
    INSTALL
  }

  String write(String instance, Baseline baseline, HostFacts seen) {
    Baseline.Host host = baseline.host();
    List<String> values = new ArrayList<>();
    values.add(shell.assign("Target", instance));
    values.add(shell.assign("Install", scope == Scope.INSTALL ? "yes" : ""));
    for (String use : List.of("data", "log", "backup", "errorLog", "master")) {
      String folder = due(HostDrift.folder(use), host.folders().get(use));
      if (!folder.isEmpty() && !shell.takes(folder)) {
        throw Problem.cannotRun(
            "The baseline's %s folder, %s, is no path on %s. Mend the baseline."
                .formatted(use, folder, shell.wire()));
      }
      values.add(
          shell.assign(Character.toUpperCase(use.charAt(0)) + use.substring(1) + "Folder", folder));
    }
    values.add(shell.assign("Port", due(HostDrift.PORT, host.port())));
    values.add(
        shell.assign("SeenPort", scope == Scope.INSTALL ? "" : Objects.toString(seen.port(), "")));
    if (shell == Shell.WINDOWS) {
      values.addAll(forWindows(baseline, seen));
    } else {
      // Linux does not tell which flags it will start with, so they are always set.
      values.add(shell.assign("FlagsOn", flags(baseline, true, "").toList()));
      values.add(shell.assign("FlagsOff", flags(baseline, false, "").toList()));
    }
    return shell.opening() + template().replace("#VALUES#", String.join("\n", values));
  }

  private List<String> forWindows(Baseline baseline, HostFacts seen) {
    Baseline.Host host = baseline.host();
    return List.of(
        shell.assign("SeenName", Objects.toString(seen.instanceName(), "")),
        shell.assign(
            "EngineAccount", due(HostDrift.account("engine"), host.accounts().get("engine"))),
        shell.assign("AgentAccount", due(HostDrift.account("agent"), host.accounts().get("agent"))),
        shell.assign(
            "InstantFileInitialization",
            due(HostDrift.INSTANT, host.instantFileInitialization() ? "yes" : null)),
        shell.assign(
            "AddParameters",
            dueParameters(
                Stream.concat(host.startupParameters().stream(), flags(baseline, true, "-T")))),
        shell.assign("RemoveParameters", dueParameters(flags(baseline, false, "-T"))));
  }

  private static Stream<String> flags(Baseline baseline, boolean on, String prefix) {
    return baseline.traceFlags().entrySet().stream()
        .filter(flag -> flag.getValue() == on)
        .map(flag -> prefix + flag.getKey());
  }

  private List<String> dueParameters(Stream<String> parameters) {
    return parameters.filter(parameter -> isDue(HostDrift.parameter(parameter))).toList();
  }

  private String due(String subject, @Nullable Object value) {
    return isDue(subject) ? Objects.toString(value, "") : "";
  }

  private boolean isDue(String subject) {
    return scope != Scope.DRIFT || drifted.contains(subject);
  }

  private String template() {
    try (InputStream text =
        requireNonNull(HostScript.class.getResourceAsStream("/host/" + shell.file()))) {
      return new String(text.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
