package dev.dbadesk.messaging;

import io.micrometer.core.instrument.Gauge;
import java.util.function.Supplier;
import org.jdbi.v3.core.Jdbi;

/** Gauges that ask the service's schema when they are scraped. Every replica gives the same. */
public final class SqlGauge {
  private SqlGauge() {}

  /** The one number that the query gives. */
  public static Gauge.Builder<Supplier<Number>> of(String name, Jdbi jdbi, String query) {
    return Gauge.builder(
        name, () -> jdbi.withHandle(handle -> handle.select(query).mapTo(Double.class).one()));
  }

  /** The seconds since the time that the query gives, or 0 if it gives none. */
  public static Gauge.Builder<Supplier<Number>> age(String name, Jdbi jdbi, String query) {
    return of(
            name,
            jdbi,
            "SELECT CAST(greatest(extract(epoch FROM now() - (" + query + ")), 0) AS float8)")
        .baseUnit("seconds");
  }
}
