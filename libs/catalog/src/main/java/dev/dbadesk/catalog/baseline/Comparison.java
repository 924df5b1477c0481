package dev.dbadesk.catalog.baseline;

import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.events.Drift;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Compares a server with its baseline. It is pure, and serves both findings and requests. */
public final class Comparison {
  /** The subject when the baseline's owner cannot own anything. */
  public static final String OWNER_LOGIN = "database owner";

  /** With a database's name, the subject when another owns it. */
  public static final String OWNER_OF = "owner of ";

  private Comparison() {}

  /** In the order in which it is to be mended. {@code desk} holds the desk's own logins there. */
  public static List<Drift> of(Baseline baseline, Actual actual, Map<Login.Purpose, Login> desk) {
    return Stream.of(
            new OptionDrift(baseline.settings(), actual.settings()).all(),
            traceFlags(baseline, actual.settings()),
            new LoginDrift(baseline, actual, desk).all(),
            new HostDrift(baseline, actual.settings()).all())
        .flatMap(List::stream)
        .toList();
  }

  /** Those of the folder's scripts that the journal does not show as they are now. */
  public static List<Drift> ofScripts(
      Baseline baseline,
      List<ApplyBaselinePayload.Script> folder,
      Map<String, ScriptJournal.Entry> journal) {
    List<Drift> drift = new ArrayList<>();
    for (ApplyBaselinePayload.Script script : folder) {
      ScriptJournal.Entry wanted =
          new ScriptJournal.Entry(baseline.scriptsDatabase(), script.sha256(), true);
      ScriptJournal.Entry last = journal.get(script.name());
      if (!wanted.equals(last)) {
        drift.add(
            new Drift(
                "script " + script.name(),
                inWords(wanted),
                last == null ? "never run" : inWords(last),
                Drift.Fix.APPLY_BASELINE,
                null,
                null,
                script.name()));
      }
    }
    return drift;
  }

  private static String inWords(ScriptJournal.Entry entry) {
    return "version %.12s in %s%s"
        .formatted(
            entry.sha256(), entry.database(), entry.applied() ? "" : ", begun and not finished");
  }

  private static List<Drift> traceFlags(Baseline baseline, InstanceSettings actual) {
    List<Drift> drift = new ArrayList<>();
    baseline
        .traceFlags()
        .forEach(
            (flag, on) -> {
              if (on != actual.traceFlags().contains(flag)) {
                drift.add(
                    Drift.mended(
                        "trace flag " + flag,
                        on ? "on" : "off",
                        on ? "off" : "on",
                        "What T-SQL sets lasts until a restart; the host script makes it stay.",
                        Drift.Remedy.of(
                            "DBCC %s(%s, -1) WITH NO_INFOMSGS;"
                                .formatted(on ? "TRACEON" : "TRACEOFF", flag))));
              }
            });
    return drift;
  }
}
