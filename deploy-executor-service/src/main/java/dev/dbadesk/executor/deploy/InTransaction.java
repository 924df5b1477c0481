package dev.dbadesk.executor.deploy;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.runs.StepBook;
import dev.dbadesk.scriptrunner.ScriptOutcome;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs scripts in one transaction with their journal rows, so that the target itself knows whether
 * they committed.
 */
final class InTransaction {
  /** A script that breaks its connection every time must not be tried for ever. */
  private static final int MAX_TRIES = 3;

  private final Site site;
  private final StepBook steps;
  private final Journal journal;

  InTransaction(Site site) {
    this.site = site;
    this.steps = site.steps();
    this.journal = site.journal();
  }

  void run(List<Step> unit) throws TargetUnavailableException {
    for (int tries = 1;
        steps.get(unit.get(0).position()).status() == StepStatus.PENDING && !steps.hasTrouble();
        tries++) {
      attempt(site.enterFor(unit), unit, tries == MAX_TRIES);
    }
  }

  /** Learns from the journal what earlier workers got done. */
  void recover() throws TargetUnavailableException {
    List<Step> interrupted = steps.with(StepStatus.RUNNING);
    if (!interrupted.isEmpty()) {
      Step last = interrupted.get(interrupted.size() - 1);
      settle(last, null, site.script(last).rollsBack(), true);
    }
    if (site.run().dispatch().resumption() != null && !steps.hasTrouble()) {
      reconcileRetries();
    }
  }

  /** A person's "retry" does not outweigh a journal row that says the script committed. */
  private void reconcileRetries() throws TargetUnavailableException {
    Session session = site.enter();
    try {
      journal.ensure(session);
      Map<Integer, Journal.Entry> entries = journal.read(session);
      for (Step step : steps.with(StepStatus.PENDING)) {
        Journal.Entry entry = entries.get(step.position());
        if (entry == Journal.Entry.APPLIED) {
          steps.note(new Aftermath(entries, Aftermath.NO_SCRIPT, null, false, true).verdict(step));
        } else if (entry == Journal.Entry.BEGUN) {
          journal.forgetBegun(session, step);
        }
      }
    } catch (SQLException e) {
      throw new TargetUnavailableException(
          "The target's journal could not be read: " + e.getMessage(), e.getErrorCode());
    }
  }

  private void attempt(Session session, List<Step> unit, boolean lastTry)
      throws TargetUnavailableException {
    try {
      journal.ensure(session);
    } catch (SQLException e) {
      if (!(e instanceof ServerException) && !lastTry) {
        site.run().log().note("The connection was lost: " + e.getMessage());
        site.link().close();
        return;
      }
      throw new TargetUnavailableException(
          "Could not create dbo.DbaDeskJournal in %s: %s"
              .formatted(site.database(), e.getMessage()),
          e.getErrorCode());
    }
    List<Step> committed = new ArrayList<>();
    for (int at = 0; at < unit.size(); at++) {
      if (at > 0 && site.run().cancelledBy().isPresent()) {
        settle(null, null, false, false);
        return;
      }
      steps.start(unit.get(at).position());
      Step started = steps.get(unit.get(at).position());
      ScriptOutcome outcome = runScript(session, started, at == 0, at == unit.size() - 1);
      Step step = started.timed(Instant.now());
      steps.note(step);
      if (!(outcome instanceof ScriptOutcome.Ran ran)) {
        undo(session, step, outcome, lastTry);
        return;
      }
      committed.add(step.succeeded(ran.note()));
    }
    steps.note(committed);
  }

  private ScriptOutcome runScript(Session session, Step step, boolean first, boolean last) {
    Manifest.Script script = site.script(step);
    try {
      journal.begin(session, step, first);
      ScriptOutcome outcome = site.runner().run(session, script, true);
      if (!(outcome instanceof ScriptOutcome.Ran)) {
        return outcome;
      }
      return switch (journal.mark(session, step, last)) {
        case DONE -> outcome;
        case TRANSACTION_GONE -> ScriptOutcome.Failed.endedTransaction(script);
        case TRANSACTION_LEFT_OPEN -> ScriptOutcome.Failed.leftTransactionOpen(script);
        case NOT_EXECUTING -> ScriptOutcome.Failed.notExecuting(script);
      };
    } catch (SQLException e) {
      return ScriptOutcome.of(e, site.run().log());
    }
  }

  private void undo(Session session, Step step, ScriptOutcome outcome, boolean lastTry) {
    StepError error = null;
    if (outcome instanceof ScriptOutcome.Failed failed) {
      error = failed.error();
    } else if (outcome instanceof ScriptOutcome.Lost lost) {
      site.run().log().note("The connection was lost: " + lost.cause());
      error =
          lastTry
              ? new StepError(
                  null,
                  "The connection was lost " + MAX_TRIES + " times: " + lost.cause(),
                  step.name(),
                  null)
              : null;
    }
    boolean mayHaveEscaped = site.script(step).rollsBack() && !transactionSurvived(session, step);
    settle(step, error, mayHaveEscaped, error == null);
  }

  private boolean transactionSurvived(Session session, Step step) {
    try {
      return journal.read(session).containsKey(step.position());
    } catch (SQLException e) {
      return false;
    }
  }

  /** Ends the session, which rolls back what is open, and gives each running step its outcome. */
  private void settle(
      @Nullable Step current, @Nullable StepError error, boolean mayHaveEscaped, boolean redo) {
    Aftermath aftermath =
        new Aftermath(
            readAfresh(),
            current == null ? Aftermath.NO_SCRIPT : current.position(),
            error,
            mayHaveEscaped,
            redo);
    steps.note(steps.with(StepStatus.RUNNING).stream().map(aftermath::verdict).toList());
  }

  private @Nullable Map<Integer, Journal.Entry> readAfresh() {
    try {
      return journal.read(site.enterAfresh());
    } catch (SQLException | TargetUnavailableException e) {
      site.run().log().note("The target's journal could not be read: " + e.getMessage());
      return null;
    }
  }
}
