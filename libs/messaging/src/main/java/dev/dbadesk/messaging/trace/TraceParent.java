package dev.dbadesk.messaging.trace;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The W3C {@code traceparent} header. */
public final class TraceParent {
  public static final String HEADER = "traceparent";

  private static final TextMapGetter<String> ALONE =
      new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String value) {
          return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String value, String key) {
          return key.equals(HEADER) ? value : null;
        }
      };

  private TraceParent() {}

  /**
   * A value that is missing or malformed gives an invalid context, under which a new trace begins.
   */
  public static SpanContext parse(@Nullable String value) {
    return Span.fromContext(
            W3CTraceContextPropagator.getInstance().extract(Context.root(), value, ALONE))
        .getSpanContext();
  }

  public static String format(SpanContext span) {
    return String.join(
        "-", "00", span.getTraceId(), span.getSpanId(), span.getTraceFlags().asHex());
  }
}
