package dev.dbadesk.inventory.recovery;

import static java.util.stream.Collectors.groupingBy;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.metrics.Gauges;
import io.prometheus.client.Collector.MetricFamilySamples;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Jdbi;

/** Reads what the recoverability routes show, for a scrape. */
@Singleton
class RecoveryGauges implements Gauges {
  private final Listing<Recoverability> listing;
  private final Estate estate;
  private final Jdbi jdbi;

  RecoveryGauges(Estate estate, Jdbi jdbi) {
    this.listing = Recoverability.listing(estate.instances());
    this.estate = estate;
    this.jdbi = jdbi;
  }

  @Override
  public List<MetricFamilySamples> read() {
    Map<String, List<Recoverability>> databases =
        listing.read(jdbi, List.of(), List.of(), Integer.MAX_VALUE).stream()
            .collect(groupingBy(Recoverability::instance));
    Map<String, Instant> read = jdbi.withHandle(SummaryResource::historyReadAt);
    RecoverySeries series = new RecoverySeries(Instant.now());
    for (Instance instance : estate.instances()) {
      series.add(
          instance.name(),
          instance.environment().name(),
          instance.environment().production(),
          read.get(instance.name()),
          databases.getOrDefault(instance.name(), List.of()));
    }
    return series.families();
  }
}
