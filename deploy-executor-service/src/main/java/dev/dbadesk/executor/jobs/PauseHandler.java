package dev.dbadesk.executor.jobs;

import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.PauseJobsPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.executor.followup.FollowUps;
import dev.dbadesk.runs.Ending;
import dev.dbadesk.runs.RequestHandler;
import dev.dbadesk.runs.Run;
import dev.dbadesk.runs.StopException;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Starts a window: records the jobs' states, leaves their restoring due, and then disables them.
 */
@Singleton
class PauseHandler implements RequestHandler {
  private final FollowUps followUps;
  private final Jdbi jdbi;
  private final Estate estate;

  PauseHandler(FollowUps followUps, Jdbi jdbi, Estate estate) {
    this.followUps = followUps;
    this.jdbi = jdbi;
    this.estate = estate;
  }

  @Override
  public String kind() {
    return PauseJobsPayload.KIND;
  }

  /** Half a pause is of no use, so one that fails or is cancelled is undone at once. */
  @Override
  public Ending handle(Run run) {
    try {
      run.checkpoint();
      return pause(run);
    } catch (Refusal | SQLException e) {
      String cause = run.log().clean(String.valueOf(e.getMessage()));
      StepError error =
          new StepError(
              e instanceof ServerException refused ? refused.getErrorCode() : null,
              cause,
              null,
              null);
      return undo(
          run,
          Ending.failed(cause),
          step -> step.failed(error, false, "It is put back as it was."));
    } catch (StopException e) {
      run.handOverIfAsked();
      return undo(
          run,
          Ending.cancelled(run.cancelledBy().orElseThrow(() -> e)),
          step -> step.skipped(SkipReason.ROLLED_BACK, "It is put back as it was."));
    }
  }

  private Ending undo(Run run, Ending ending, UnaryOperator<Step> unfinished) {
    run.steps().note(run.steps().with(StepStatus.RUNNING).stream().map(unfinished).toList());
    if (followUps.of(run).isEmpty()) {
      return new Ending(ending.status(), ending.message() + " No job was changed.");
    }
    followUps.bringForward(run);
    return new Ending(
        ending.status(), ending.message() + " The desk puts back any job that it had disabled.");
  }

  private Ending pause(Run run) throws Refusal, SQLException {
    PauseJobsPayload payload = (PauseJobsPayload) run.dispatch().payload();
    try (Session admin = FollowUps.lock(run.target(), kind())) {
      Instant end =
          followUps
              .of(run)
              .map(due -> due.state().dueAt())
              .orElseGet(() -> payload.end(run.dispatch().request(), Instant.now()));
      String until = Wording.time(end, estate.timeZone());
      if (!end.isAfter(Instant.now()) || followUps.hasFallenDue(run)) {
        throw new Refusal(
            "The window was already over, at " + until + ", when the request's turn came.");
      }
      Map<UUID, AgentJob> jobs = AgentJob.all(admin);
      List<Hold> holds = hold(run, payload, jobs.values(), end);
      if (run.steps().all().isEmpty()) {
        run.steps().add(holds.stream().map(Hold::name).toList());
      }
      for (Step step : run.steps().all()) {
        if (step.status() != StepStatus.SUCCEEDED) {
          Hold hold = holds.get(step.position());
          run.checkpoint();
          run.steps().start(step.position());
          String outcome = disable(hold, jobs.get(hold.jobId()), admin);
          run.steps()
              .note(run.steps().get(step.position()).timed(Instant.now()).succeeded(outcome));
        }
      }
      // Asked last, so that a job that started in the meantime is not missed.
      Set<UUID> running = AgentJob.running(admin);
      List<String> busy =
          holds.stream().filter(hold -> running.contains(hold.jobId())).map(Hold::name).toList();
      return new Ending(
          RequestStatus.SUCCEEDED,
          "Paused "
              + Wording.count(holds.size(), "job")
              + " until "
              + until
              + ". "
              + (busy.isEmpty()
                  ? "None of them is running."
                  : "Still running, and not stopped: " + String.join(", ", busy) + "."));
    }
  }

  /**
   * The jobs are chosen once, so a worker that takes over has the same ones, in the steps' order.
   */
  private List<Hold> hold(Run run, PauseJobsPayload payload, Collection<AgentJob> jobs, Instant end)
      throws Refusal {
    UUID id = run.dispatch().requestId();
    if (jdbi.withHandle(handle -> Hold.of(handle, id)).isEmpty()) {
      List<AgentJob> chosen = JobChoice.of(payload.jobs(), jobs);
      followUps.leave(run, end, "Put the paused jobs back as they were", "");
      run.write(transaction -> Hold.take(transaction, run.target().name(), id, chosen));
    }
    return jdbi.withHandle(handle -> Hold.of(handle, id));
  }

  private static String disable(Hold hold, @Nullable AgentJob job, Session admin)
      throws SQLException {
    if (job == null) {
      return "It has been deleted.";
    }
    if (job.enabled()) {
      job.switchTo(false, admin);
    }
    if (!hold.wasEnabled()) {
      return "It was already disabled, and stays so afterwards.";
    }
    return hold.shared()
        ? "Another window has it paused too. It is enabled when the last one ends."
        : "Disabled.";
  }
}
