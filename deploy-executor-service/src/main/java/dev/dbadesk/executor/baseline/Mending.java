package dev.dbadesk.executor.baseline;

import dev.dbadesk.catalog.baseline.Actual;
import dev.dbadesk.catalog.baseline.Comparison;
import dev.dbadesk.catalog.settings.InstanceSettings;
import dev.dbadesk.catalog.settings.Option;
import dev.dbadesk.estate.Baseline;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Drift;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One step of the desk's own statements. The server is compared again before it, so that it runs
 * only on what was approved, and after it, so that a statement with no effect is no success.
 */
record Mending(Run run, Session admin, int position, Drift planned) {
  static final String AWAITS_RESTART = "It is set, and takes effect when SQL Server restarts.";

  static List<Drift> drift(Session admin, Instance target) throws SQLException {
    Baseline baseline = target.fleet().baseline();
    return Comparison.of(baseline, Actual.read(admin, baseline), target.logins());
  }

  Step apply() throws SQLException {
    Drift.Remedy remedy = planned.remedy();
    if (remedy == null) {
      return refused(planned.describe());
    }
    boolean begun = run.steps().timesStarted(position) > 0;
    if (begun && !remedy.after().isEmpty()) {
      return takeUp(remedy);
    }
    Drift now = now().orElse(null);
    if (now == null || now.fix() == Drift.Fix.RESTART) {
      return begun
          ? verified()
          : step().skipped(SkipReason.ALREADY_APPLIED, "It no longer needs this change.");
    }
    if (now.remedy() == null
        || !now.remedy().change().equals(remedy.change())
        || (!begun && !now.equals(planned))) {
      return refused(
          "The server has changed since the request was sent. "
              + now.describe()
              + " Send it again.");
    }
    return send(remedy);
  }

  /** A setting's statements can be repeated, and they end by hiding the advanced options again. */
  private Step takeUp(Drift.Remedy remedy) throws SQLException {
    boolean othersPending =
        InstanceSettings.read(admin).options().stream()
            .anyMatch(
                option ->
                    option.dynamic()
                        && option.pending()
                        && !option.name().equals(Option.SHOW_ADVANCED)
                        && !planned.subject().endsWith(" " + option.name()));
    return othersPending
        ? step()
            .inDoubt(
                "It was interrupted, perhaps with show advanced options on, and another change is now pending. Settle that, then resume.")
        : send(remedy);
  }

  private Step send(Drift.Remedy remedy) throws SQLException {
    run.steps().start(position);
    try {
      execute(remedy.before());
      execute(remedy.change());
    } catch (ServerException e) {
      boolean undone = tidy(remedy.undo());
      boolean hidden = tidy(remedy.after());
      return step()
          .failed(
              errorOf(e),
              !undone || !hidden,
              undone && hidden
                  ? "It is unchanged."
                  : "Not all could be put back: look at sys.configurations.");
    }
    try {
      execute(remedy.after());
    } catch (ServerException e) {
      return step()
          .failed(
              errorOf(e), true, "It was changed, but show advanced options could not be put back.");
    }
    return verified();
  }

  private Step verified() throws SQLException {
    Drift now = now().orElse(null);
    if (now == null) {
      return step()
          .succeeded(
              "From "
                  + planned.actual()
                  + " to "
                  + planned.expected()
                  + "."
                  + (planned.note() == null ? "" : " " + planned.note()));
    }
    return now.fix() == Drift.Fix.RESTART
        ? step().succeeded(AWAITS_RESTART)
        : step()
            .failed(
                StepError.of(
                    "The server took the statements, but it still differs. " + now.describe()),
                true,
                "It may need the host script.");
  }

  private Optional<Drift> now() throws SQLException {
    List<Drift> all = drift(admin, run.target());
    // While the owner's login is unfit, no database is compared, which is not to say that it
    // matches.
    return all.stream()
        .filter(
            drift ->
                drift.subject().equals(planned.subject())
                    || (drift.subject().equals(Comparison.OWNER_LOGIN)
                        && planned.subject().startsWith(Comparison.OWNER_OF)))
        .findFirst();
  }

  private void execute(List<String> statements) throws SQLException {
    for (String statement : statements) {
      run.log().note(statement);
      admin.execute(statement);
    }
  }

  private boolean tidy(List<String> statements) throws SQLException {
    try {
      execute(statements);
      return true;
    } catch (ServerException e) {
      run.log().note(String.valueOf(e.getMessage()));
      return false;
    }
  }

  private StepError errorOf(ServerException e) {
    return new StepError(
        e.getErrorCode(), run.log().clean(String.valueOf(e.getMessage())), null, null);
  }

  private Step refused(String why) {
    return step().failed(StepError.of(why), false, "Nothing was sent.");
  }

  private Step step() {
    return run.steps().get(position).timed(Instant.now());
  }
}
