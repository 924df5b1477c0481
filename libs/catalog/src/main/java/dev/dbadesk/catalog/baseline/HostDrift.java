package dev.dbadesk.catalog.baseline;

import dev.dbadesk.catalog.settings.Folders;
import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.catalog.settings.Service;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.events.Drift;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Drift that only a change on the host can mend. The methods that name subjects serve its script.
 */
public final class HostDrift {
  public static final String INSTANT = "instant file initialization";
  public static final String PORT = "port";

  private final Baseline baseline;
  private final InstanceSettings actual;
  private final List<Drift> drift = new ArrayList<>();

  HostDrift(Baseline baseline, InstanceSettings actual) {
    this.baseline = baseline;
    this.actual = actual;
  }

  public static String folder(String use) {
    return use + " folder";
  }

  public static String account(String service) {
    return service + " service account";
  }

  public static String parameter(String parameter) {
    return "startup parameter " + parameter;
  }

  List<Drift> all() {
    Baseline.Host host = baseline.host();
    host.folders()
        .forEach(
            (use, path) -> {
              String now = folderFor(use, path);
              judge(folder(use), path, now, now != null && samePath(path, now));
            });
    if (host.port() != null) {
      judge(
          PORT,
          host.port().toString(),
          Objects.toString(actual.port(), null),
          host.port().equals(actual.port()));
    }
    if (!actual.linux()) {
      onWindows(host);
    }
    return drift;
  }

  private void onWindows(Baseline.Host host) {
    host.accounts()
        .forEach(
            (service, account) -> {
              String now =
                  (service.equals("engine") ? actual.engine() : actual.agent())
                      .map(Service::account)
                      .orElse(null);
              judge(account(service), account, now, account.equalsIgnoreCase(now));
            });
    if (host.instantFileInitialization()) {
      Boolean on = actual.instantFileInitialization();
      judge(INSTANT, "on", on == null ? null : "off", Boolean.TRUE.equals(on));
    }
    host.startupParameters().forEach(parameter -> judgeParameter(parameter, true));
    baseline.traceFlags().forEach((flag, on) -> judgeParameter("-T" + flag, on));
  }

  private void judgeParameter(String parameter, boolean wanted) {
    // Every server has -d, -e and -l, so an empty list is one that was not told.
    boolean told = !actual.startupParameters().isEmpty();
    boolean present =
        actual.startupParameters().stream()
            .anyMatch(each -> each.strip().replaceFirst("^-T\\s+", "-T").equals(parameter));
    judge(
        parameter(parameter),
        presence(wanted),
        told ? presence(present) : null,
        told && present == wanted);
  }

  private static String presence(boolean present) {
    return present ? "present" : "absent";
  }

  private void judge(String subject, String expected, @Nullable String now, boolean matches) {
    if (!matches) {
      drift.add(
          now == null
              ? Drift.of(
                  subject, expected, "unknown", Drift.Fix.UNKNOWN, "The server does not report it.")
              : Drift.of(subject, expected, now, Drift.Fix.HOST_SCRIPT, null));
    }
  }

  private @Nullable String folderFor(String use, String wanted) {
    Folders folders = actual.folders();
    return switch (use) {
      case "data" -> folders.data();
      case "log" -> folders.log();
      case "backup" -> folders.backup();
      case "errorLog" -> parent(folders.errorLogFile());
      default -> {
        String data = parent(folders.masterDataFile());
        yield data != null && samePath(data, wanted) ? parent(folders.masterLogFile()) : data;
      }
    };
  }

  private static @Nullable String parent(@Nullable String file) {
    return file == null ? null : file.replaceFirst("[^\\\\/]*$", "");
  }

  private boolean samePath(String one, String other) {
    return actual.linux() ? bare(one).equals(bare(other)) : bare(one).equalsIgnoreCase(bare(other));
  }

  private static String bare(String path) {
    return path.replaceFirst("[\\\\/]+$", "");
  }
}
