package dev.dbadesk.stack.host;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;

/** The one way to wait for something. */
public final class Poll {
  private Poll() {}

  /** Returns the first value that the probe finds, or fails saying what was awaited. */
  public static <T> T forValue(String what, Duration timeout, Callable<Optional<T>> probe) {
    long deadline = System.nanoTime() + timeout.toNanos();
    try {
      for (long pause = 10; ; pause = Math.min(pause * 2, 200)) {
        Optional<T> found = probe.call();
        if (found.isPresent()) {
          return found.get();
        }
        if (System.nanoTime() - deadline > 0) {
          throw new StackException(
              "Gave up after " + timeout.toSeconds() + " s of waiting for " + what + ".");
        }
        Thread.sleep(pause);
      }
    } catch (RuntimeException e) {
      throw e;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StackException("Interrupted while waiting for " + what + ".", e);
    } catch (Exception e) {
      throw new StackException("Failed while waiting for " + what + ": " + e, e);
    }
  }

  public static void until(String what, Duration timeout, Callable<Boolean> condition) {
    forValue(what, timeout, () -> condition.call() ? Optional.of(true) : Optional.empty());
  }
}
