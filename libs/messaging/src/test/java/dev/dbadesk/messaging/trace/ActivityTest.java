package dev.dbadesk.messaging.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.sdk.trace.ReadableSpan;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.util.UUID;
import org.jboss.logging.MDC;
import org.junit.jupiter.api.Test;

class ActivityTest {
  private static Span span() {
    return SdkTracerProvider.builder().build().get("test").spanBuilder("work").startSpan();
  }

  @Test
  void theLogsIdsFollowTheInnermostActivityAndAreThenRemoved() {
    UUID whole = UUID.randomUUID();
    Activity inner = new Activity(span());
    new Activity(span())
        .about(whole)
        .run(
            () -> {
              inner.run(
                  () -> {
                    assertThat(MDC.get("requestId")).isNull();
                    assertThat(MDC.get("traceId")).isEqualTo(inner.context().getTraceId());
                  });
              assertThat(MDC.get("requestId")).isEqualTo(whole.toString());
            });
    assertThat(MDC.get("traceId")).isNull();
    assertThat(Activity.current()).isEmpty();
  }

  @Test
  void aFailureLeavesItsClassAndNotItsMessage() {
    Span span = span();
    assertThatThrownBy(
            () ->
                new Activity(span)
                    .run(
                        () -> {
                          throw new IllegalStateException("hunter2");
                        }))
        .hasMessage("hunter2");
    assertThat(((ReadableSpan) span).toSpanData().toString())
        .contains("IllegalStateException", "ERROR")
        .doesNotContain("hunter2");
  }

  @Test
  void aTraceParentIsReadBackAndAMalformedOneIsPassedOver() {
    String header = TraceParent.format(span().getSpanContext());
    assertThat(TraceParent.format(TraceParent.parse(header))).isEqualTo(header);
    assertThat(TraceParent.parse(header.replace('-', '_')).isValid()).isFalse();
    assertThat(TraceParent.parse(null).isValid()).isFalse();
  }
}
