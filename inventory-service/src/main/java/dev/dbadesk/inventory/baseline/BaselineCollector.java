package dev.dbadesk.inventory.baseline;

import dev.dbadesk.catalog.baseline.Actual;
import dev.dbadesk.catalog.baseline.Comparison;
import dev.dbadesk.catalog.baseline.ScriptJournal;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Drift;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import dev.dbadesk.inventory.fleet.Collector;
import dev.dbadesk.inventory.fleet.Need;
import dev.dbadesk.inventory.fleet.Probe;
import dev.dbadesk.sqlserver.ServerException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Compares each instance with its baseline. */
@Singleton
class BaselineCollector implements Collector {
  static final String CHECK = "baseline-drift";
  private static final int PERMISSION_DENIED = 229;

  private final AdminFolders folders;

  BaselineCollector(Estate estate) {
    this.folders = new AdminFolders(estate.scriptRoots());
  }

  @Override
  public String name() {
    return "baseline";
  }

  @Override
  public List<String> checks() {
    return List.of(CHECK);
  }

  @Override
  public List<Need> needs() {
    return List.of(Need.VIEW_SERVER_STATE, Need.VIEW_ANY_DEFINITION, Need.VIEW_ANY_DATABASE);
  }

  @Override
  public Harvest read(Probe probe) throws SQLException {
    Instance instance = probe.instance();
    Baseline baseline = instance.fleet().baseline();
    if (baseline.asksNothing()) {
      return transaction -> {
        transaction.execute("DELETE FROM baseline_check WHERE instance = ?", instance.name());
        return List.of();
      };
    }
    Actual actual = Actual.read(probe.session(), baseline);
    List<Drift> drift = new ArrayList<>(Comparison.of(baseline, actual, instance.logins()));
    if (baseline.scripts() != null) {
      drift.addAll(scripts(probe, baseline, baseline.scripts()));
    }
    HostFacts host =
        new HostFacts(
            actual.settings().linux(), actual.settings().instanceName(), actual.settings().port());
    return transaction -> {
      transaction.execute(
          """
          INSERT INTO baseline_check (instance, checked_at, status, host, drift) VALUES (?, ?, ?, ?, ?)
          ON CONFLICT (instance) DO UPDATE SET checked_at = excluded.checked_at,
            status = excluded.status, host = excluded.host, drift = excluded.drift
          """,
          instance.name(),
          probe.at(),
          Standing.Status.of(drift).wire(),
          Json.write(host),
          Json.write(drift));
      return drift.stream().map(BaselineCollector::found).toList();
    };
  }

  private List<Drift> scripts(Probe probe, Baseline baseline, String folder) throws SQLException {
    String why;
    try {
      return Comparison.ofScripts(
          baseline, folders.scriptsOf(folder), ScriptJournal.read(probe.session()));
    } catch (IOException e) {
      why = "The inventory service cannot read the folder: " + e.getMessage();
    } catch (ServerException e) {
      if (e.getErrorCode() != PERMISSION_DENIED) {
        throw e;
      }
      why = "It needs SELECT on master.dbo.DbaDeskBaseline.";
    }
    return List.of(Drift.of("scripts", "those in " + folder, "unknown", Drift.Fix.UNKNOWN, why));
  }

  private static Found found(Drift drift) {
    String mend =
        switch (drift.fix()) {
          case APPLY_BASELINE -> " An apply-baseline request mends it.";
          case HOST_SCRIPT -> " The instance's host script mends it.";
          default -> "";
        };
    return new Found(
        CHECK,
        drift.subject(),
        drift.fix() == Drift.Fix.UNKNOWN ? Severity.UNKNOWN : Severity.WARNING,
        drift.describe() + mend);
  }
}
