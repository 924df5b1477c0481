package dev.dbadesk.intake.submit;

import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.RequestTraces;
import dev.dbadesk.messaging.trace.TraceParent;
import dev.dbadesk.messaging.trace.Traces;
import io.opentelemetry.api.trace.SpanKind;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;

/** Begins a request's trace. Of an HTTP call it reads one header: the rest can hold secrets. */
@Singleton
class SubmissionTraces {
  private static final Logger LOG = Logger.getLogger(SubmissionTraces.class);
  private static final String NAME = "submit";

  private final Traces traces;
  private final CurrentVertxRequest http;

  SubmissionTraces(Traces traces, CurrentVertxRequest http) {
    this.traces = traces;
    this.http = http;
  }

  /** A part joins the trace of its whole, and a call its caller's. */
  Activity begin(Submission submission) {
    if (submission.partOf() != null) {
      return traces.begin(NAME, SpanKind.INTERNAL, traces.of(submission.partOf().id()));
    }
    RoutingContext call = Arc.container().requestContext().isActive() ? http.getCurrent() : null;
    return call == null
        ? traces.begin(NAME, SpanKind.INTERNAL, TraceParent.parse(null))
        : traces.begin(
            NAME, SpanKind.SERVER, TraceParent.parse(call.request().getHeader(TraceParent.HEADER)));
  }

  /** Makes the submission's span the root of all that later happens to the request. */
  static void stored(Handle transaction, Request request) {
    RequestSummary summary = request.summary();
    Activity submit = Activity.current().orElseThrow().about(request.id()).describing(summary);
    RequestTraces.begin(transaction, request.id(), submit.context());
    transaction.afterCommit(
        () ->
            submit.run(
                () ->
                    LOG.infof(
                        "Request %s: accepted a %s for %s by %s",
                        request.id(), summary.kind(), summary.target(), summary.channel().wire())));
  }
}
