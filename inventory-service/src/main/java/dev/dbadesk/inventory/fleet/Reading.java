package dev.dbadesk.inventory.fleet;

import dev.dbadesk.events.WireName;
import org.jspecify.annotations.Nullable;

/** How one collector's last try on an instance went. */
public record Reading(String collector, Result result, @Nullable String message, long millis) {
  /** {@code unknown} is for want of a permission. */
  public enum Result implements WireName {
    COLLECTED,
    UNKNOWN,
    FAILED
  }
}
