package dev.dbadesk.executor.baseline;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.Release;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.catalog.baseline.Comparison;
import dev.dbadesk.catalog.baseline.ScriptJournal;
import dev.dbadesk.catalog.server.Admin;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.events.BaselinePlan;
import dev.dbadesk.events.Drift;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.Payload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.executor.plan.Planner;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.runs.StepBook;
import dev.dbadesk.scriptrunner.ScriptRunner;
import dev.dbadesk.scriptrunner.Watchdog;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Plans what would bring an instance to its baseline, and later applies that plan and no more. */
@Singleton
class ApplyBaselineHandler implements RequestHandler, Planner {
  private static final int MAX_LIST = 1_000;

  private final ArtifactStore store;
  private final Duration scriptTimeout;
  private final TargetLink.Patience patience;

  ApplyBaselineHandler(
      ArtifactStore store,
      @ConfigProperty(name = "dbadesk.script-timeout", defaultValue = "2h") Duration scriptTimeout,
      @ConfigProperty(name = "dbadesk.connect-patience", defaultValue = "12s")
          Duration connectPatience) {
    this.store = store;
    this.scriptTimeout = scriptTimeout;
    this.patience = new TargetLink.Patience(connectPatience, scriptTimeout);
  }

  @Override
  public String kind() {
    return ApplyBaselinePayload.KIND;
  }

  @Override
  public BaselinePlan plan(Payload payload, Instance target) throws Refusal, SQLException {
    List<ApplyBaselinePayload.Script> scripts = ((ApplyBaselinePayload) payload).scripts();
    try (Session admin = Admin.open(target)) {
      List<Drift> drift = new ArrayList<>(Mending.drift(admin, target));
      if (!scripts.isEmpty()) {
        drift.addAll(
            Comparison.ofScripts(target.fleet().baseline(), scripts, ScriptJournal.read(admin)));
      }
      return BaselinePlan.of(fingerprint(target), drift);
    }
  }

  private static String fingerprint(Instance target) {
    return Sha256.of(Json.write(target.fleet().baseline()));
  }

  @Override
  public Ending handle(Run run) throws IOException {
    ApplyBaselinePayload asked = (ApplyBaselinePayload) run.dispatch().payload();
    BaselinePlan plan =
        Json.read(
            Files.readAllBytes(store.verified(requireNonNull(asked.plan()))), BaselinePlan.class);
    Manifest manifest = asked.manifest() == null ? null : Manifest.load(store, asked.manifest());
    run.steps()
        .plan(
            plan.pending(
                manifest == null
                    ? Map.of()
                    : manifest.scripts().stream()
                        .collect(
                            Collectors.toMap(
                                Manifest.Script::name, script -> script.file().sha256()))));
    try {
      if (asked.needsApprover() && run.dispatch().approvers() == 0) {
        throw new Refusal("Its scripts need an approver, and the request has none. Send it again.");
      }
      if (!plan.baseline().equals(fingerprint(run.target()))) {
        throw new Refusal("The baseline has changed since the request was sent. Send it again.");
      }
      mend(run, plan);
      if (manifest != null && run.steps().with(StepStatus.IN_DOUBT).isEmpty()) {
        runScripts(run, plan, manifest);
      }
      return ending(run, plan);
    } catch (Refusal | SQLException | TargetUnavailableException e) {
      run.steps()
          .with(StepStatus.RUNNING)
          .forEach(
              step ->
                  run.steps()
                      .note(
                          step.inDoubt("It was interrupted, and its outcome could not be read.")));
      return new Ending(
          run.steps().with(StepStatus.IN_DOUBT).isEmpty()
              ? RequestStatus.FAILED
              : RequestStatus.NEEDS_ATTENTION,
          String.valueOf(e.getMessage()));
    }
  }

  private void mend(Run run, BaselinePlan plan)
      throws Refusal, SQLException, TargetUnavailableException {
    try (TargetLink link =
        new TargetLink(run.target(), Admin.login(run.target()), patience, run.log()::note)) {
      for (Step step : run.steps().all()) {
        Drift planned = plan.steps().get(step.position());
        if (planned.script() == null && isOpen(step)) {
          // One that was interrupted may have left advanced options shown, so a cancel waits.
          Runnable safePoint =
              step.status() == StepStatus.RUNNING ? run::handOverIfAsked : run::checkpoint;
          safePoint.run();
          run.steps()
              .note(
                  new Mending(run, link.enter("master", safePoint), step.position(), planned)
                      .apply());
        }
      }
    }
  }

  private void runScripts(Run run, BaselinePlan plan, Manifest manifest)
      throws Refusal, SQLException, TargetUnavailableException, IOException {
    Login deploy =
        run.target()
            .login(Login.Purpose.DEPLOY)
            .orElseThrow(() -> new Refusal(run.target() + " has no deploy login in the estate."));
    try (Release release = new Release(store, manifest);
        TargetLink link = new TargetLink(run.target(), deploy, patience, run.log()::note);
        Watchdog watchdog = new Watchdog(run, scriptTimeout)) {
      AdminScripts scripts =
          new AdminScripts(run, link, new ScriptRunner(release, watchdog, run.log()));
      int position = plan.steps().size() - manifest.scripts().size();
      for (Manifest.Script script : manifest.scripts()) {
        if (isOpen(run.steps().get(position))) {
          run.steps().note(scripts.apply(position, script));
        }
        StepStatus status = run.steps().get(position++).status();
        if (status == StepStatus.FAILED || status == StepStatus.IN_DOUBT) {
          return;
        }
      }
    }
  }

  private static boolean isOpen(Step step) {
    return step.status() == StepStatus.PENDING || step.status() == StepStatus.RUNNING;
  }

  private static Ending ending(Run run, BaselinePlan plan) {
    StepBook steps = run.steps();
    if (!steps.with(StepStatus.IN_DOUBT).isEmpty()) {
      return new Ending(
          RequestStatus.NEEDS_ATTENTION,
          "A step is in doubt. Look at the server, then resume or cancel the request.");
    }
    if (steps.hasTrouble() && run.cancelledBy().isPresent()) {
      return Ending.cancelled(run.cancelledBy().get());
    }
    List<Step> changed = steps.with(StepStatus.SUCCEEDED);
    return new Ending(
        steps.hasTrouble() ? RequestStatus.FAILED : RequestStatus.SUCCEEDED,
        (changed.isEmpty() && !steps.hasTrouble()
                ? "Nothing was changed."
                : "Changed: " + changed.size() + ".")
            + listed(" Failed: ", steps.with(StepStatus.FAILED).stream().map(Step::name))
            + listed(
                " Awaiting a restart of SQL Server: ",
                Stream.concat(
                    changed.stream()
                        .filter(step -> Mending.AWAITS_RESTART.equals(step.message()))
                        .map(Step::name),
                    plan.remaining().stream()
                        .filter(drift -> drift.fix() == Drift.Fix.RESTART)
                        .map(Drift::subject)))
            + listed(
                " Left for a DBA: ",
                plan.remaining().stream()
                    .filter(drift -> drift.fix() != Drift.Fix.RESTART)
                    .map(Drift::subject)));
  }

  private static String listed(String lead, Stream<String> names) {
    String list = names.collect(Collectors.joining(", "));
    return list.isEmpty() ? "" : lead + Wording.shortened(list, MAX_LIST) + ".";
  }
}
