package dev.dbadesk.runs;

import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.Traces;
import io.opentelemetry.api.trace.SpanKind;
import java.time.Instant;
import java.util.UUID;

/**
 * Gives each step a span once its outcome is known. That may be long after it ran, at a commit or
 * on another worker, so the times are the step's own.
 */
record StepSpans(Traces traces, Activity run, UUID requestId) {
  void changed(Step step) {
    StepStatus status = step.status();
    if (status == StepStatus.PENDING
        || status == StepStatus.RUNNING
        || (status == StepStatus.SKIPPED && step.durationMillis() == null)) {
      return;
    }
    Instant now = Instant.now();
    Instant start = step.startedAt() == null ? now : step.startedAt();
    Activity span =
        traces
            .begin("step " + step.name(), SpanKind.INTERNAL, run.context(), start)
            .about(requestId)
            .with("dbadesk.step.name", step.name())
            .with("dbadesk.step.position", step.position())
            .with("dbadesk.step.status", status.wire());
    if (status == StepStatus.FAILED || status == StepStatus.IN_DOUBT) {
      span.fail(status.wire());
    }
    if (step.error() != null && step.error().number() != null) {
      span.with("db.response.status_code", step.error().number().toString());
    }
    span.endAt(step.durationMillis() == null ? now : start.plusMillis(step.durationMillis()));
  }
}
