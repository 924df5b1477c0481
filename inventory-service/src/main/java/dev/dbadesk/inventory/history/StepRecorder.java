package dev.dbadesk.inventory.history;

import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.RestoreResult;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.events.StepError;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Keeps each step's outcome in each run, with one round trip for a batch of events. */
public final class StepRecorder {
  private static final String UPSERT =
      """
      INSERT INTO step_outcome (request_id, position, run, tag, target, name, status, checksum,
        started_at, ended_at, duration_millis, message, error_number, error_message, error_file,
        error_line, skip_reason, partly_applied, outcome, source, restored_to, size_bytes,
        restore_millis, check_millis, evidence_sha256)
      VALUES (:request, :position, :run, :tag, :target, :name, :status, :checksum,
        :startedAt, :endedAt, :duration, :message, :errorNumber, :errorMessage, :errorFile,
        :errorLine, :skipReason, :partlyApplied, :outcome, :source, CAST(:restoredTo AS timestamp),
        :sizeBytes, :restoreMillis, :checkMillis, :evidence)
      ON CONFLICT (request_id, position, run) DO UPDATE SET
        status = excluded.status, started_at = excluded.started_at, ended_at = excluded.ended_at,
        duration_millis = excluded.duration_millis, message = excluded.message,
        error_number = excluded.error_number, error_message = excluded.error_message,
        error_file = excluded.error_file, error_line = excluded.error_line,
        skip_reason = excluded.skip_reason, partly_applied = excluded.partly_applied,
        outcome = excluded.outcome, source = excluded.source, restored_to = excluded.restored_to,
        size_bytes = excluded.size_bytes, restore_millis = excluded.restore_millis,
        check_millis = excluded.check_millis, evidence_sha256 = excluded.evidence_sha256
      """;

  private StepRecorder() {}

  public static void record(Handle transaction, List<Event> events) {
    try (PreparedBatch batch = transaction.prepareBatch(UPSERT)) {
      for (Event event : events) {
        if (event.data() instanceof StepEnded ended) {
          add(batch, ended, event.time());
        }
      }
      if (batch.size() > 0) {
        batch.execute();
      }
    }
  }

  private static void add(PreparedBatch batch, StepEnded ended, Instant reportedAt) {
    Step step = ended.step();
    StepError error = step.error();
    Optional<RestoreResult> restore = Optional.ofNullable(step.restore());
    batch
        .bind("request", ended.requestId())
        .bind("position", step.position())
        .bind("run", ended.run())
        .bind("tag", StoredText.of(ended.tag()))
        .bind("target", ended.target())
        .bind("name", StoredText.of(step.name()))
        .bind("status", step.status().wire())
        .bind("checksum", step.sha256())
        .bind("startedAt", step.startedAt())
        .bind("endedAt", endOf(step, reportedAt))
        .bind("duration", step.durationMillis())
        .bind("message", StoredText.of(step.message()))
        .bind("errorNumber", error == null ? null : error.number())
        .bind("errorMessage", error == null ? null : StoredText.of(error.message()))
        .bind("errorFile", error == null ? null : StoredText.of(error.file()))
        .bind("errorLine", error == null ? null : error.line())
        .bind("skipReason", step.skipReason() == null ? null : step.skipReason().wire())
        .bind("partlyApplied", step.partlyApplied())
        .bind("outcome", restore.map(result -> result.outcome().wire()).orElse(null))
        .bind("source", restore.map(RestoreResult::source).orElse(null))
        .bind(
            "restoredTo",
            restore.map(RestoreResult::restoredTo).map(LocalDateTime::toString).orElse(null))
        .bind("sizeBytes", restore.map(RestoreResult::sizeBytes).orElse(null))
        .bind("restoreMillis", restore.map(RestoreResult::restoreMillis).orElse(null))
        .bind("checkMillis", restore.map(RestoreResult::checkMillis).orElse(null))
        .bind("evidence", restore.map(RestoreResult::evidence).map(Artifact::sha256).orElse(null))
        .add();
  }

  /**
   * A step that a person skipped keeps the times of its earlier run, but ends with the decision.
   */
  private static Instant endOf(Step step, Instant reportedAt) {
    return step.startedAt() == null
            || step.durationMillis() == null
            || step.skipReason() == SkipReason.BY_DECISION
        ? reportedAt
        : step.startedAt().plusMillis(step.durationMillis());
  }
}
