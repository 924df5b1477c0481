package dev.dbadesk.inventory.metrics;

import io.micrometer.prometheus.PrometheusMeterRegistry;
import io.prometheus.client.Collector;
import io.prometheus.client.Collector.MetricFamilySamples;
import io.quarkus.arc.All;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.JdbiException;

/** Adds the {@link Gauges} to each scrape. Those that cannot be read are left out, never stale. */
@Singleton
class GaugeCollector extends Collector implements Collector.Describable {
  private static final Logger LOG = Logger.getLogger(GaugeCollector.class);

  private final List<Gauges> sources;

  GaugeCollector(@All List<Gauges> sources) {
    this.sources = sources;
  }

  @SuppressWarnings("deprecation") // It is the registry that Quarkus serves.
  void start(@Observes StartupEvent event, PrometheusMeterRegistry registry) {
    registry.getPrometheusRegistry().register(this);
  }

  /** Empty, or registering would run the queries. */
  @Override
  public List<MetricFamilySamples> describe() {
    return List.of();
  }

  @Override
  public List<MetricFamilySamples> collect() {
    List<MetricFamilySamples> families = new ArrayList<>();
    for (Gauges source : sources) {
      try {
        families.addAll(source.read());
      } catch (JdbiException e) {
        LOG.warnf("%s cannot be read: %s", source.getClass().getSimpleName(), e.getMessage());
      }
    }
    return families;
  }
}
