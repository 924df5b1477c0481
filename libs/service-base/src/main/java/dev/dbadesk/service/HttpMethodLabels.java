package dev.dbadesk.service;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.config.MeterFilter;
import jakarta.inject.Singleton;
import java.util.Set;

/** A client may send any word as its method, and each would make series of its own. */
@Singleton
public class HttpMethodLabels implements MeterFilter {
  private static final Set<String> KNOWN =
      Set.of("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS");

  @Override
  public Meter.Id map(Meter.Id id) {
    String method = id.getTag("method");
    return id.getName().startsWith("http.server.") && method != null && !KNOWN.contains(method)
        ? id.withTag(Tag.of("method", "OTHER"))
        : id;
  }
}
