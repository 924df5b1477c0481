package dev.dbadesk.sandbox;

import java.time.Duration;

/** The messages of a backup or restore, spread over the time that it is meant to take. */
final class Progress {
  private final Session s;
  private final long start = System.nanoTime();
  private final Duration duration;
  private final int step;
  private int reported;

  Progress(Session s, Clauses with, Duration duration) {
    this.s = s;
    this.duration = duration;
    step = with.has("STATS") ? with.integer(s, "STATS", 10) : 0;
    if (with.has("STATS") && (step < 1 || step > 100)) {
      throw SqlError.of(3217, "STATS");
    }
  }

  void reach(int percent) {
    while (step > 0 && reported < 100 && Math.min(100, reported + step) <= percent) {
      reported = Math.min(100, reported + step);
      waitFor(reported);
      s.interpreter.tell(3211, reported);
      s.reply.flush();
    }
    waitFor(percent);
  }

  private void waitFor(int percent) {
    s.server.locks.sleep(
        s,
        duration
            .multipliedBy(percent)
            .dividedBy(100)
            .minusNanos(System.nanoTime() - start)
            .toMillis());
  }

  void end(String verb, BackupSet set) {
    reach(100);
    s.interpreter.tell(3014, verb, set.pages(), (System.nanoTime() - start) / 1e9);
  }
}
