package dev.dbadesk.messaging.trace;

import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.samplers.Sampler;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.microprofile.config.Config;
import org.jboss.logging.Logger;

/** Where spans go. With no endpoint there is no exporter and no thread: only ids, for the logs. */
final class TraceExport {
  private static final Logger LOG = Logger.getLogger(TraceExport.class);
  private static final String ENDPOINT = "otel.exporter.otlp.endpoint";
  private static final String TRACES_ENDPOINT = "otel.exporter.otlp.traces.endpoint";
  private static final String PROTOCOL = "otel.exporter.otlp.protocol";
  private static final String HTTP = "http/protobuf";
  private static final int FLUSH_SECONDS = 2;

  private TraceExport() {}

  @Produces
  @Singleton
  static SdkTracerProvider open(Config config) {
    return provider(
        config.getValue("quarkus.application.name", String.class),
        key -> config.getOptionalValue(key, String.class));
  }

  static void close(@Disposes SdkTracerProvider provider) {
    provider.shutdown().join(FLUSH_SECONDS, TimeUnit.SECONDS);
  }

  static SdkTracerProvider provider(String service, Function<String, Optional<String>> config) {
    Map<String, String> settings = new HashMap<>();
    for (String key : List.of(ENDPOINT, TRACES_ENDPOINT, PROTOCOL)) {
      config
          .apply(key)
          .or(() -> config.apply("quarkus." + key))
          .ifPresent(value -> settings.put(key, value));
    }
    if (!settings.containsKey(ENDPOINT) && !settings.containsKey(TRACES_ENDPOINT)) {
      return idsOnly();
    }
    if (!settings.computeIfAbsent(PROTOCOL, key -> HTTP).equals(HTTP)) {
      LOG.errorf(
          "Traces are off: they can only be sent as %s. Unset OTEL_EXPORTER_OTLP_PROTOCOL, and name the collector's HTTP port (4318).",
          HTTP);
      return idsOnly();
    }
    try {
      return exporting(service, settings);
    } catch (RuntimeException e) {
      // The message can quote the endpoint or its headers, and so a secret.
      LOG.errorf(
          "Traces are off: an OTEL_ setting is not valid (%s). The endpoint is written as http://collector:4318.",
          e.getClass().getSimpleName());
      return idsOnly();
    }
  }

  private static SdkTracerProvider idsOnly() {
    return SdkTracerProvider.builder().setSampler(Sampler.parentBased(Sampler.alwaysOff())).build();
  }

  private static SdkTracerProvider exporting(String service, Map<String, String> settings) {
    settings.put("otel.metrics.exporter", "none");
    settings.put("otel.logs.exporter", "none");
    Resource replica =
        Resource.builder()
            .put("service.namespace", "dbadesk")
            .put("service.instance.id", UUID.randomUUID().toString())
            .build();
    return AutoConfiguredOpenTelemetrySdk.builder()
        .disableShutdownHook()
        .addPropertiesSupplier(
            () -> Map.of("otel.service.name", service, "otel.bsp.schedule.delay", "1s"))
        .addPropertiesCustomizer(known -> settings)
        .addResourceCustomizer((configured, known) -> replica.merge(configured))
        .build()
        .getOpenTelemetrySdk()
        .getSdkTracerProvider();
  }
}
