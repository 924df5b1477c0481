package dev.dbadesk.intake.metrics;

import dev.dbadesk.events.Channel;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.intake.request.Changes;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.messaging.SqlGauge;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;

/**
 * Requests by kind and outcome. Only the replica that committed a change counts it, and every
 * series starts at zero.
 */
@Startup
@Singleton
class RequestMetrics {
  private final MeterRegistry registry;

  RequestMetrics(MeterRegistry registry, Jdbi jdbi, Changes changes, @All List<RequestKind> kinds) {
    this.registry = registry;
    for (RequestKind kind : kinds) {
      Stream.of(RequestStatus.values())
          .filter(RequestMetrics::isOutcome)
          .forEach(status -> outcomes(kind.name(), status));
      for (Channel channel : Channel.values()) {
        Counter.builder("dbadesk.submissions")
            .description("Requests that were accepted")
            .tags("kind", kind.name(), "channel", channel.wire())
            .register(registry);
      }
    }
    for (RequestStatus status : RequestStatus.values()) {
      if (!status.ended()) {
        // A literal, so that the plan uses the partial index for that status.
        SqlGauge.of(
                "dbadesk.requests.open",
                jdbi,
                "SELECT count(*) FROM request WHERE status = '" + status.wire() + "'")
            .description("Requests and parts that have not ended")
            .tag("status", status.wire())
            .register(registry);
      }
    }
    changes.listen(this::count);
  }

  private void count(StatusChanged change) {
    if (isOutcome(change.status()) && change.request().partOf() == null) {
      outcomes(change.request().kind(), change.status()).increment();
    }
  }

  private static boolean isOutcome(RequestStatus status) {
    return status.ended() || status == RequestStatus.NEEDS_ATTENTION;
  }

  private Counter outcomes(String kind, RequestStatus status) {
    return Counter.builder("dbadesk.requests")
        .description("Requests that ended or came to need a person")
        .tags("kind", kind, "status", status.wire())
        .register(registry);
  }
}
