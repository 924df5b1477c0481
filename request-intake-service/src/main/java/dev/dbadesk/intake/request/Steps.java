package dev.dbadesk.intake.request;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RestoreResult;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.events.StepsPlanned;
import dev.dbadesk.messaging.PlainJdbc;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** What intake knows of each request's steps: the plan, overlaid with what the workers reported. */
public final class Steps {
  /** One report of a step. */
  record Report(UUID requestId, int run, Step step) {
    boolean ended() {
      return step.status() != StepStatus.RUNNING;
    }
  }

  private Steps() {}

  /** Keeps the latest run's report, and within a run never goes back from ended to running. */
  static void store(Handle transaction, List<Report> reports) {
    if (reports.isEmpty()) {
      return;
    }
    Collection<Report> rows = lastWords(reports);
    transaction.execute(
        """
        INSERT INTO step (request_id, position, run, ended, state) SELECT * FROM unnest(?, ?, ?, ?, ?)
        ON CONFLICT (request_id, position) DO UPDATE SET run = excluded.run, ended = excluded.ended, state = excluded.state
        WHERE (excluded.run, excluded.ended) >= (step.run, step.ended)
        """,
        rows.stream().map(Report::requestId).toArray(UUID[]::new),
        rows.stream().map(report -> report.step().position()).toArray(Integer[]::new),
        rows.stream().map(Report::run).toArray(Integer[]::new),
        rows.stream().map(Report::ended).toArray(Boolean[]::new),
        rows.stream().map(report -> Json.write(report.step())).toArray(String[]::new));
  }

  /**
   * Each step's last word, as one statement cannot write a row twice. Of equals, the later counts.
   */
  static Collection<Report> lastWords(List<Report> reports) {
    Comparator<Report> progress = Comparator.comparingInt(Report::run).thenComparing(Report::ended);
    Map<List<Object>, Report> latest = new HashMap<>();
    for (Report report : reports) {
      latest.merge(
          List.of(report.requestId(), report.step().position()),
          report,
          (earlier, later) -> progress.compare(later, earlier) >= 0 ? later : earlier);
    }
    return latest.values();
  }

  /** Adds the steps that a worker has found, but for any that it has already reported on. */
  static void add(Handle transaction, StepsPlanned planned) {
    transaction.execute(
        """
     INSERT INTO step (request_id, run, ended, position, state) SELECT ?, ?, false, * FROM unnest(?, ?)
     ON CONFLICT DO NOTHING
     """,
        planned.requestId(),
        planned.run(),
        planned.steps().stream().map(Step::position).toArray(Integer[]::new),
        planned.steps().stream().map(Json::write).toArray(String[]::new));
  }

  /** For a request that intake runs: it writes under the request's lock, so nothing comes late. */
  public static void replace(Handle transaction, UUID requestId, int run, List<Step> steps) {
    transaction.execute(
        "DELETE FROM step WHERE request_id = ? AND position = ANY (?)",
        requestId,
        steps.stream().map(Step::position).toArray(Integer[]::new));
    store(transaction, steps.stream().map(step -> new Report(requestId, run, step)).toList());
  }

  /** What a worker last said of one step. */
  static Optional<Step> at(Handle handle, UUID requestId, int position) {
    return handle
        .select("SELECT state FROM step WHERE request_id = ? AND position = ?", requestId, position)
        .map((row, context) -> Json.read(row.getString(1), Step.class))
        .findOne();
  }

  static Optional<Artifact> evidenceOf(Step step) {
    return Optional.ofNullable(step.restore()).map(RestoreResult::evidence);
  }

  public static List<Step> of(Handle handle, StatusChanged state) {
    Map<Integer, Step> steps = new TreeMap<>();
    String planned =
        PlainJdbc.first(
                handle,
                row -> row.getString(1),
                "SELECT planned_steps FROM request WHERE id = ?",
                state.requestId())
            .orElseThrow();
    Stream.of(Json.read(planned, Step[].class)).forEach(step -> steps.put(step.position(), step));
    PlainJdbc.rows(
            handle,
            row -> Json.read(row.getString(1), Step.class),
            "SELECT state FROM step WHERE request_id = ?",
            state.requestId())
        .forEach(step -> steps.put(step.position(), step));
    return steps.values().stream().map(step -> inLightOf(state.status(), step)).toList();
  }

  /**
   * A request can stop with no word on some steps, as when it is cancelled before any worker has
   * it.
   */
  private static Step inLightOf(RequestStatus status, Step step) {
    if (!status.atRest()
        || (step.status() != StepStatus.PENDING && step.status() != StepStatus.RUNNING)) {
      return step;
    }
    return status.ended() ? step.pendingAgain().notReached() : step.pendingAgain();
  }
}
