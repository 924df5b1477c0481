package dev.dbadesk.messaging.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceExportTest {
  private static SdkTracerProvider with(Map<String, String> settings) {
    return TraceExport.provider("some-service", key -> Optional.ofNullable(settings.get(key)));
  }

  private static void assertOnlyMakesIds(Map<String, String> settings) {
    try (SdkTracerProvider provider = with(settings)) {
      Span span = provider.get("test").spanBuilder("work").startSpan();
      assertThat(span.getSpanContext().isValid()).isTrue();
      assertThat(span.isRecording()).isFalse();
      assertThat(provider.toString()).contains("NoopSpanProcessor");
    }
  }

  @Test
  void withNoEndpointThereAreIdsAndNoExporter() {
    assertOnlyMakesIds(Map.of());
  }

  @Test
  void aWrongSettingTurnsTracesOffAndStopsNothing() {
    assertOnlyMakesIds(Map.of("otel.exporter.otlp.endpoint", "not a url"));
    assertOnlyMakesIds(
        Map.of("otel.exporter.otlp.endpoint", "not a url", "otel.exporter.otlp.protocol", "grpc"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"otel.exporter.otlp.endpoint", "quarkus.otel.exporter.otlp.endpoint"})
  void whatIsLeftIsSentWhenTheServiceStops(String key) throws Exception {
    List<String> calls = new CopyOnWriteArrayList<>();
    HttpServer collector =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    collector.createContext(
        "/",
        exchange -> {
          calls.add(
              exchange.getRequestURI()
                  + " "
                  + new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1));
          exchange.sendResponseHeaders(200, -1);
          exchange.close();
        });
    collector.start();
    try {
      SdkTracerProvider provider =
          with(Map.of(key, "http://127.0.0.1:" + collector.getAddress().getPort()));
      provider.get("test").spanBuilder("last words").startSpan().end();
      provider.close();
      assertThat(calls)
          .singleElement()
          .asString()
          .startsWith("/v1/traces")
          .contains("some-service", "last words");
    } finally {
      collector.stop(0);
    }
  }
}
