package dev.dbadesk.messaging.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/** Begins activities. A span's parent is always named, because one thread serves many requests. */
@Singleton
public class Traces {
  private final Tracer tracer;
  private final Jdbi jdbi;

  Traces(SdkTracerProvider provider, Jdbi jdbi) {
    this.tracer = provider.get("dev.dbadesk");
    this.jdbi = jdbi;
  }

  public Activity begin(String name, SpanKind kind, SpanContext parent) {
    return begin(name, kind, parent, Instant.now());
  }

  public Activity begin(String name, SpanKind kind, SpanContext parent, Instant start) {
    return new Activity(
        tracer
            .spanBuilder(name)
            .setSpanKind(kind)
            .setParent(Context.root().with(Span.wrap(parent)))
            .setStartTimestamp(start)
            .startSpan());
  }

  /** Goes on with a request's trace, from wherever any replica of this service left it. */
  public Activity resume(String name, UUID requestId) {
    return begin(name, SpanKind.INTERNAL, of(requestId)).about(requestId);
  }

  public SpanContext of(UUID requestId) {
    return jdbi.withHandle(handle -> RequestTraces.find(handle, requestId));
  }
}
