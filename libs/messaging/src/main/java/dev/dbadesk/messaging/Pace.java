package dev.dbadesk.messaging;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Lets a few rounds follow each other at once, and holds a longer run of them to one in each
 * interval.
 */
final class Pace {
  private final long interval;
  private final long allowance;
  private long owed;
  private long lastRound = System.nanoTime();

  Pace(Duration interval, int burst) {
    this.interval = interval.toNanos();
    this.allowance = this.interval * (burst - 1);
  }

  /** Call it after each round. */
  void keep() throws InterruptedException {
    TimeUnit.NANOSECONDS.sleep(pauseAfter(System.nanoTime()));
  }

  /** The nanoseconds to wait after a round that ended at this {@link System#nanoTime}. */
  long pauseAfter(long now) {
    owed = Math.max(0, owed - (now - lastRound)) + interval;
    lastRound = now;
    return Math.max(0, owed - allowance);
  }
}
