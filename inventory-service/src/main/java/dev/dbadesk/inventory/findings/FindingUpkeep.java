package dev.dbadesk.inventory.findings;

import dev.dbadesk.messaging.Loop;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jdbi.v3.core.Jdbi;

/** Ends acknowledgements that have lapsed, forgets old findings, and keeps the metric current. */
@Singleton
class FindingUpkeep {
  private static final int KEEP_DAYS = 400;

  private final Jdbi jdbi;
  private final Findings findings;
  private final MultiGauge open;
  private final Loop clock = new Loop("findings", Duration.ofSeconds(5), this::keepUp);

  FindingUpkeep(Jdbi jdbi, Findings findings, MeterRegistry metrics) {
    this.jdbi = jdbi;
    this.findings = findings;
    this.open =
        MultiGauge.builder("dbadesk.findings.open").description("Open findings").register(metrics);
  }

  void start(@Observes StartupEvent event) {
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  private void keepUp() {
    findings.endLapsedAcknowledgements();
    jdbi.useHandle(
        handle -> {
          handle.execute(
              "DELETE FROM finding WHERE closed_at < now() - make_interval(days => ?)", KEEP_DAYS);
          open.register(
              handle
                  .select(
                      "SELECT split_part(check_name, ':', 1), environment, severity, acknowledged_until IS NOT NULL, count(*) FROM finding WHERE closed_at IS NULL GROUP BY 1, 2, 3, 4")
                  .<MultiGauge.Row<?>>map(
                      (row, context) ->
                          MultiGauge.Row.of(
                              Tags.of(
                                  "check",
                                  row.getString(1),
                                  "environment",
                                  row.getString(2),
                                  "severity",
                                  row.getString(3),
                                  "acknowledged",
                                  String.valueOf(row.getBoolean(4))),
                              row.getLong(5)))
                  .list(),
              true);
        });
  }
}
