package dev.dbadesk.inventory.metrics;

import io.prometheus.client.Collector.MetricFamilySamples;
import io.prometheus.client.GaugeMetricFamily;
import java.util.List;

/** Gauges whose series come and go with rows, read afresh for each scrape. */
public interface Gauges {
  List<MetricFamilySamples> read();

  /** One metric, to which the rows are then added. */
  static GaugeMetricFamily family(String name, String help, String... labels) {
    return new GaugeMetricFamily(name, help, List.of(labels));
  }
}
