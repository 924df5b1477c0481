package dev.dbadesk.executor.tables;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.events.RefreshTablesPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.Run;
import dev.dbadesk.runs.StepBook;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetLink;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** One request's run. Its steps share a transaction, so they succeed together or not at all. */
final class TableRefresh {
  private static final String UNCHANGED =
      "Everything was rolled back, and the tables are as they were.";

  private final Run run;
  private final StepBook steps;
  private final RefreshTablesPayload payload;
  private final Sources sources;
  private final TargetLink link;
  private final Duration limit;

  TableRefresh(Run run, Sources sources, TargetLink link, Duration limit) {
    this.run = run;
    this.steps = run.steps();
    this.payload = (RefreshTablesPayload) run.dispatch().payload();
    this.sources = sources;
    this.link = link;
    this.limit = limit;
  }

  Ending run() throws Refusal, IOException, SQLException, TargetUnavailableException {
    steps.plan(payload.steps());
    if (steps.all().stream().anyMatch(step -> step.skipReason() == SkipReason.BY_DECISION)) {
      return Ending.failed(
          "The copy was in doubt and was skipped. It committed only if dbo.DbaDeskTableRefresh has rows for this request.");
    }
    // No worker commits before it has durably started every step.
    if (steps.all().stream().allMatch(step -> steps.timesStarted(step.position()) > 0)) {
      Optional<Ending> known = askTarget();
      if (known.isPresent()) {
        return known.get();
      }
    }
    steps.note(
        steps.all().stream()
            .filter(step -> step.status() != StepStatus.PENDING)
            .map(Step::pendingAgain)
            .toList());
    run.checkpoint();
    Instance source = sources.allowed(payload, run.target());
    int needed = RestoreRules.approvalsForRefresh(source, run.target());
    if (run.dispatch().approvers() < needed) {
      throw new Refusal(
          "A refresh from %s needs %d approvals, and the request has %d. Send it again."
              .formatted(source, needed, run.dispatch().approvers()));
    }
    source.logins().values().forEach(login -> login.secrets().forEach(run.log()::hide));
    Session target = link.enter(payload.database(), run::checkpoint);
    try (Sources.Ready ready = sources.prepare(payload, source, target)) {
      CopyPlan plan = ready.plan();
      plan.notes().forEach(run.log()::note);
      run.attach(
          "source.sql",
          plan.copies().stream().map(Copy::select).collect(Collectors.joining("\n", "", "\n")));
      run.attach("target.sql", String.join("\n", plan.statements()) + "\n");
      run.checkpoint();
      return copy(ready, target);
    }
  }

  private Ending copy(Sources.Ready ready, Session target) {
    Transfer transfer = new Transfer(run, ready, target);
    Optional<Transfer.Failure> failure;
    Optional<String> stop;
    try (Brake brake = new Brake(run, limit, List.of(target, ready.reader()))) {
      failure = transfer.run();
      stop = brake.release();
    }
    if (stop.isPresent() || failure.isPresent()) {
      int position = failure.map(Transfer.Failure::position).orElse(payload.tables().size() - 1);
      return rolledBack(
          position, stop.map(StepError::of).orElseGet(() -> failure.orElseThrow().error()));
    }
    try {
      target.execute(CopyPlan.COMMIT);
      return committed(transfer.counts());
    } catch (SQLException e) {
      run.log().note("The commit was not confirmed: " + e.getMessage());
      return askTarget()
          .orElseGet(
              () ->
                  rolledBack(
                      0,
                      StepError.of(
                          "The commit did not go through: "
                              + run.log().clean(String.valueOf(e.getMessage())))));
    }
  }

  /** Nothing if the copy is known not to have committed. The lock waits out any earlier session. */
  private Optional<Ending> askTarget() {
    link.close();
    try {
      Map<Integer, Long> counts =
          Receipts.read(
              link.enter(payload.database(), run::handOverIfAsked), run.dispatch().requestId());
      return counts.isEmpty() ? Optional.empty() : Optional.of(committed(counts));
    } catch (SQLException | TargetUnavailableException e) {
      String doubt =
          "All the tables were copied or none, and the target cannot be asked which. A retry asks again before it copies.";
      steps.note(steps.all().stream().map(step -> step.inDoubt(doubt)).toList());
      return Optional.of(new Ending(RequestStatus.NEEDS_ATTENTION, doubt + " " + e.getMessage()));
    }
  }

  private Ending committed(Map<Integer, Long> counts) {
    steps.note(
        steps.all().stream()
            .filter(step -> step.status() != StepStatus.SUCCEEDED)
            .map(step -> step.succeeded("Rows copied: " + counts.get(step.position()) + "."))
            .toList());
    return new Ending(
        RequestStatus.SUCCEEDED,
        "Tables copied from %s: %d. Rows: %d."
            .formatted(
                payload.source(),
                counts.size(),
                counts.values().stream().mapToLong(Long::longValue).sum()));
  }

  private Ending rolledBack(int position, StepError error) {
    link.close();
    Optional<String> cancelledBy = run.cancelledBy();
    for (Step step : steps.all()) {
      if (step.position() == position && cancelledBy.isEmpty()) {
        steps.note(step.failed(error, false, UNCHANGED));
      } else if (step.status() == StepStatus.RUNNING) {
        steps.note(step.skipped(SkipReason.ROLLED_BACK, "It was rolled back with the rest."));
      }
    }
    return cancelledBy
        .map(Ending::cancelled)
        .orElseGet(
            () ->
                Ending.failed(
                    steps.get(position).name() + " failed. " + error.describe() + " " + UNCHANGED));
  }
}
