package dev.dbadesk.executor.deploy;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.Decision;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.scriptrunner.OnlyNew;
import dev.dbadesk.scriptrunner.Selection;
import dev.dbadesk.scriptrunner.history.Migration;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.sqlserver.TargetUnavailableException;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** Skips the steps that the database's history has, and readies the journal for the rest. */
record NewScripts(Site site, DeployPayload payload) {
  /** Why nothing may run, if so. */
  Optional<String> select() throws TargetUnavailableException, SQLException {
    Session session = site.enter();
    Selection selection =
        OnlyNew.select(
            session,
            site.release(),
            withDecisions(),
            payload,
            site.run().dispatch().request().tag());
    StepError refusal = selection.refusal();
    if (refusal == null) {
      record(session, selection);
    }
    for (Step step : site.steps().with(StepStatus.PENDING)) {
      String why = selection.skips().get(step.position());
      if (refusal != null && step.name().equals(refusal.file())) {
        site.steps().note(step.failed(refusal, false, "It did not run."));
      } else if (why != null
          && (refusal == null || !selection.toRecord().contains(step.position()))) {
        site.steps().note(step.skipped(reasonToSkip(step, selection), site.run().log().clean(why)));
      }
    }
    return Optional.ofNullable(refusal)
        .map(
            error ->
                "The database's history refuses this release. "
                    + (error.file() == null ? "" : error.file() + ": ")
                    + error.message());
  }

  private SkipReason reasonToSkip(Step step, Selection selection) {
    return selection.toRecord().contains(step.position())
            && requireNonNull(payload.onlyNew()).unfinished() == Decision.SKIP
        ? SkipReason.BY_DECISION
        : SkipReason.ALREADY_APPLIED;
  }

  /** A script that a person went past on resuming is left out like one that a resend goes past. */
  private Manifest withDecisions() {
    return site.manifest()
        .withScripts(
            site.steps().all().stream()
                .map(
                    step ->
                        step.skipReason() == SkipReason.BY_DECISION
                            ? site.script(step).omitted(SkipReason.BY_DECISION)
                            : site.script(step))
                .toList());
  }

  private void record(Session session, Selection selection) throws SQLException {
    List<Migration> noted =
        site.steps().all().stream()
            .filter(
                step ->
                    selection.toRecord().contains(step.position())
                        || !selection.skips().containsKey(step.position()))
            .map(
                step ->
                    Migration.read(
                        step.position(),
                        site.script(step),
                        site.release().open(site.script(step).file())))
            .toList();
    site.journal().ensure(session);
    new MigrationNotes(site.run().dispatch().requestId()).applying(session, noted);
    for (int position : selection.toRecord()) {
      site.journal().beginAlone(session, site.steps().get(position));
      site.journal().markAlone(session, site.steps().get(position));
    }
  }
}
