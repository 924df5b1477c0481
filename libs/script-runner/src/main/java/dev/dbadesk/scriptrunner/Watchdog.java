package dev.dbadesk.scriptrunner;

import dev.dbadesk.messaging.Loop;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.Session;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Stops the running batch when its script's time is up or the request is cancelled. The driver's
 * own timeout will not do: it stops counting at the first message from the server.
 */
public final class Watchdog implements AutoCloseable {
  private static final Duration TICK = Duration.ofMillis(100);

  /** How long a server gets to act on a cancel before its connection is dropped. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private final Run run;
  private final Duration timeout;
  private final Loop loop;
  private volatile @Nullable Watch current;

  public Watchdog(Run run, Duration timeout) {
    this.run = run;
    this.timeout = timeout;
    this.loop = new Loop("watchdog-" + run.dispatch().requestId(), TICK, this::tick);
    loop.start();
  }

  public Watch watch(Session session) {
    Watch watch = new Watch(session);
    current = watch;
    return watch;
  }

  private void tick() {
    Watch watch = current;
    if (watch != null) {
      watch.enforce();
    }
  }

  @Override
  public void close() {
    loop.close();
  }

  /** The watch over one script. */
  public final class Watch implements AutoCloseable {
    private final Session session;
    private final long started = System.nanoTime();
    private @Nullable Instant firstCancel;
    private boolean over;

    private Watch(Session session) {
      this.session = session;
    }

    public @Nullable String stopReason() {
      if (System.nanoTime() - started > timeout.toNanos()) {
        return "It timed out after " + timeout.toSeconds() + " s.";
      }
      return run.cancelledBy().map(by -> "It was cancelled by " + by + ".").orElse(null);
    }

    private synchronized void enforce() {
      if (over || stopReason() == null) {
        return;
      }
      if (firstCancel == null) {
        firstCancel = Instant.now();
      }
      if (Instant.now().isAfter(firstCancel.plus(GRACE))) {
        session.close();
      } else {
        session.cancel();
      }
    }

    /** Synchronized, so that no cancel can land on the statement that comes after the script. */
    @Override
    public synchronized void close() {
      over = true;
    }
  }
}
