package dev.dbadesk.inventory.recovery;

import static dev.dbadesk.inventory.metrics.Gauges.family;

import io.prometheus.client.Collector.MetricFamilySamples;
import io.prometheus.client.GaugeMetricFamily;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Recoverability as gauges. What has never happened is infinitely old, so that it passes any
 * threshold. An instance is a {@code server} here, because Prometheus sets {@code instance}.
 */
final class RecoverySeries {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final GaugeMetricFamily historyAge =
      family(
          "dbadesk_backup_history_age_seconds",
          "Since the backup history was read",
          "server",
          "environment",
          "production");
  private final GaugeMetricFamily counts =
      family(
          "dbadesk_databases",
          "Databases by recoverability",
          "server",
          "environment",
          "production",
          "status");
  private final GaugeMetricFamily proofAge =
      ofDatabase("dbadesk_last_proved_restore_age_seconds", "Since a verification passed");
  private final GaugeMetricFamily provedWithin =
      ofDatabase("dbadesk_proved_within_seconds", "How old the last proof may be");
  private final GaugeMetricFamily restoreTime =
      ofDatabase("dbadesk_last_proved_restore_duration_seconds", "How long that restore took");
  private final GaugeMetricFamily exposure =
      ofDatabase(
          "dbadesk_recovery_exposure_seconds",
          "Work that a loss at the last collection would have cost");
  private final GaugeMetricFamily rpo =
      ofDatabase("dbadesk_recovery_point_objective_seconds", "How large the exposure may be");
  private final Instant now;

  RecoverySeries(Instant now) {
    this.now = now;
  }

  void add(
      String server,
      String environment,
      boolean production,
      @Nullable Instant readAt,
      List<Recoverability> databases) {
    String isProduction = String.valueOf(production);
    historyAge.addMetric(List.of(server, environment, isProduction), age(readAt));
    for (Standing standing : Standing.values()) {
      counts.addMetric(
          List.of(server, environment, isProduction, standing.wire()),
          (double)
              databases.stream().filter(each -> each.status().equals(standing.wire())).count());
    }
    databases.stream()
        .filter(each -> !each.status().equals(Standing.EXEMPT.wire()))
        .forEach(each -> addDatabase(List.of(server, environment, each.database()), each));
  }

  List<MetricFamilySamples> families() {
    return List.of(historyAge, counts, proofAge, provedWithin, restoreTime, exposure, rpo);
  }

  private void addDatabase(List<String> labels, Recoverability database) {
    proofAge.addMetric(labels, age(database.lastProofAt()));
    provedWithin.addMetric(labels, (double) database.provedWithinSeconds());
    Long exposed = database.exposureSeconds();
    exposure.addMetric(labels, exposed == null ? NEVER : exposed.doubleValue());
    rpo.addMetric(labels, (double) database.rpoSeconds());
    Long millis = database.restoreMillis();
    if (millis != null) {
      restoreTime.addMetric(labels, millis / 1000.0);
    }
  }

  private double age(@Nullable Instant at) {
    return at == null ? NEVER : (double) Math.max(0, Duration.between(at, now).toSeconds());
  }

  private static GaugeMetricFamily ofDatabase(String name, String help) {
    return family(name, help, "server", "environment", "database");
  }
}
