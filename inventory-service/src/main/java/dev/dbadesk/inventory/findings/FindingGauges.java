package dev.dbadesk.inventory.findings;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.metrics.Gauges;
import io.prometheus.client.Collector.MetricFamilySamples;
import io.prometheus.client.GaugeMetricFamily;
import jakarta.inject.Singleton;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;

/** Counts the open findings. */
@Singleton
class FindingGauges implements Gauges {
  private final Jdbi jdbi;
  private final Estate estate;

  FindingGauges(Jdbi jdbi, Estate estate) {
    this.jdbi = jdbi;
    this.estate = estate;
  }

  @Override
  public List<MetricFamilySamples> read() {
    Map<List<String>, Long> counts = new LinkedHashMap<>();
    // So that an environment with nothing wrong shows 0, and not "no data".
    estate
        .instances()
        .forEach(
            instance ->
                counts.put(
                    List.of(
                        "false",
                        "unreachable",
                        instance.environment().name(),
                        Severity.URGENT.wire()),
                    0L));
    jdbi.useHandle(
        handle ->
            handle
                .select(
                    """
                    SELECT CAST(acknowledged_until IS NOT NULL AS text), split_part(check_name, ':', 1), environment, severity, count(*)
                    FROM finding WHERE closed_at IS NULL GROUP BY 1, 2, 3, 4
                    """)
                .map(
                    (row, context) ->
                        Map.entry(
                            List.of(
                                row.getString(1),
                                row.getString(2),
                                row.getString(3),
                                row.getString(4)),
                            row.getLong(5)))
                .forEach(count -> counts.put(count.getKey(), count.getValue())));
    GaugeMetricFamily open =
        Gauges.family(
            "dbadesk_findings_open",
            "Open findings",
            "acknowledged",
            "check",
            "environment",
            "severity");
    counts.forEach((labels, count) -> open.addMetric(labels, count.doubleValue()));
    return List.of(open);
  }
}
