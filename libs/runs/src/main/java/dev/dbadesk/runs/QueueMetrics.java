package dev.dbadesk.runs;

import dev.dbadesk.messaging.SqlGauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Jdbi;

/** The requests that have reached this service and that no worker has in hand. */
@Startup
@Singleton
class QueueMetrics {
  private static final String WAITING =
      " FROM work_item WHERE finished_at IS NULL AND leased_until < now()";

  QueueMetrics(
      MeterRegistry registry, Jdbi jdbi, @ConfigProperty(name = "dbadesk.schema") String service) {
    SqlGauge.of("dbadesk.queue.waiting", jdbi, "SELECT count(*)" + WAITING)
        .description("Requests that wait for a worker")
        .tag("desk_service", service)
        .register(registry);
    SqlGauge.age(
            "dbadesk.queue.age", jdbi, "SELECT min(greatest(received_at, leased_until))" + WAITING)
        .description("How long the oldest of them has waited")
        .tag("desk_service", service)
        .register(registry);
  }
}
