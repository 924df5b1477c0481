package dev.dbadesk.messaging;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jboss.logging.Logger;

/** Waits out an outage of the service's database. */
final class Outages {
  private static final Logger LOG = Logger.getLogger(Outages.class);
  private static final Duration PAUSE = Duration.ofMillis(500);

  private Outages() {}

  /**
   * Repeats the work until it gets through. It must be safe to repeat: a commit's reply can be
   * lost.
   */
  static <T> T outlast(Supplier<T> work, BooleanSupplier giveUp) {
    for (boolean first = true; ; first = false) {
      try {
        return work.get();
      } catch (RuntimeException e) {
        if (!Database.isOutage(e)
            || giveUp.getAsBoolean()
            || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        if (first) {
          LOG.warnf("Waiting for the database: %s", e.getMessage());
        }
        java.util.concurrent.locks.LockSupport.parkNanos(PAUSE.toNanos());
      }
    }
  }
}
