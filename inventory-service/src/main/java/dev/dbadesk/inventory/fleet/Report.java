package dev.dbadesk.inventory.fleet;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How one collection went. */
public record Report(
    String instance,
    Instant at,
    boolean reachable,
    @Nullable String message,
    long millis,
    List<Reading> collectors) {}
