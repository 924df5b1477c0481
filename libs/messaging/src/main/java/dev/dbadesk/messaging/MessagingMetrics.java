package dev.dbadesk.messaging;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Jdbi;

/** How far behind the service is with its events, read when scraped. NaN means unreadable. */
@Startup
@Singleton
class MessagingMetrics {
  /** Not "service", which the Prometheus Operator sets on every series. */
  private static final String SERVICE = "desk_service";

  MessagingMetrics(
      MeterRegistry registry,
      Jdbi jdbi,
      ConsumerLag lag,
      @ConfigProperty(name = "dbadesk.schema") String service,
      @ConfigProperty(name = "mp.messaging.incoming.inbox.topics") List<String> topics) {
    Gauge.builder("dbadesk.service.info", () -> 1)
        .description("1 for each replica")
        .tag(SERVICE, service)
        .register(registry);
    SqlGauge.age(
            "dbadesk.outbox.age", jdbi, "SELECT created_at FROM outbox ORDER BY position LIMIT 1")
        .description("Age of the oldest event that Kafka has not taken")
        .tag(SERVICE, service)
        .register(registry);
    for (String topic : topics) {
      Gauge.builder("dbadesk.consumer.lag", () -> lag.of(topic))
          .description("Records that the service has yet to acknowledge")
          .tags(SERVICE, service, "topic", topic)
          .register(registry);
    }
    Counter.builder("dbadesk.dead.letters")
        .description("Records that this replica set aside")
        .register(registry);
  }
}
