package dev.dbadesk.messaging;

import dev.dbadesk.events.EventData;
import dev.dbadesk.events.EventType;
import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.events.StepRunning;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.Traces;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** An event that is worth a span and a log line wherever it is sent or received. */
record Moment(UUID requestId, String type, @Nullable String status, Instant at) {
  private static final Logger LOG = Logger.getLogger(Moment.class);

  /** Steps come in thousands and have spans of their own, and a finding belongs to no request. */
  static Optional<Moment> of(EventData data, Instant at) {
    if (data instanceof StepEnded
        || data instanceof StepRunning
        || data instanceof FindingChanged) {
      return Optional.empty();
    }
    return Optional.of(
        new Moment(
            data.requestId(),
            EventType.of(data).type().replace("dev.dbadesk.", ""),
            data instanceof StatusChanged change ? change.status().wire() : null,
            at));
  }

  Activity begin(Traces traces, SpanKind kind, String topic, SpanContext parent) {
    String operation = kind == SpanKind.PRODUCER ? "send" : "process";
    Activity activity =
        traces
            .begin(operation + " " + type, kind, parent, at)
            .about(requestId)
            .with("messaging.system", "kafka")
            .with("messaging.operation.type", operation)
            .with("messaging.destination.name", topic);
    return status == null ? activity : activity.with("dbadesk.request.status", status);
  }

  void log(Activity activity, String verb) {
    activity.run(
        () ->
            LOG.infof(
                "Request %s: %s %s%s",
                requestId, verb, type, status == null ? "" : " (" + status + ")"));
  }
}
