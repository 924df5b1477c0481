package dev.dbadesk.messaging;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/**
 * A thread that repeats a task at an interval, and at once when woken. A failure is logged and
 * tried again.
 */
public final class Loop implements AutoCloseable {
  private static final Logger LOG = Logger.getLogger(Loop.class);
  private static final Duration STOP_WAIT = Duration.ofSeconds(5);

  /** Well within a lease, so that an idle replica sees another's work before that can run out. */
  private static final Duration REST = Duration.ofSeconds(4);

  /** Each request has short-lived loops, and a new thread costs more than most of them do. */
  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work);
            thread.setDaemon(true);
            return thread;
          });

  /** One round of work. */
  @FunctionalInterface
  public interface Task {
    void run() throws Exception;
  }

  private final Duration interval;
  private final Task task;
  private final String name;
  private final CountDownLatch ended = new CountDownLatch(1);
  private boolean started;
  private long dueAt = System.nanoTime();
  private boolean called;
  private boolean closed;

  public Loop(String name, Duration interval, Task task) {
    this.interval = interval;
    this.task = task;
    this.name = name;
  }

  public synchronized void start() {
    started = true;
    THREADS.execute(
        () -> {
          try {
            repeat();
          } finally {
            ended.countDown();
          }
        });
  }

  public void wake() {
    dueWithin(Duration.ZERO);
  }

  /** Ends a {@link #rest}: the next round comes within the interval. */
  public void stir() {
    dueWithin(interval);
  }

  /**
   * For the task to call when it has nothing to wait for. The next round is put off for a few
   * seconds, unless the loop has been woken or stirred since this one began.
   */
  public synchronized void rest() {
    if (!called) {
      dueAt = System.nanoTime() + REST.toNanos();
    }
  }

  private synchronized void dueWithin(Duration time) {
    called = true;
    long latest = System.nanoTime() + time.toNanos();
    if (dueAt - latest > 0) {
      dueAt = latest;
      notifyAll();
    }
  }

  private void repeat() {
    Thread.currentThread().setName(name);
    boolean failing = false;
    while (awaitTurn()) {
      try {
        task.run();
        failing = false;
      } catch (Exception e) {
        LOG.logf(
            failing ? Logger.Level.DEBUG : Logger.Level.WARN,
            e,
            "%s failed and will keep trying",
            name);
        failing = true;
      }
    }
  }

  private synchronized boolean awaitTurn() {
    try {
      while (!closed && dueAt - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, dueAt - System.nanoTime());
      }
    } catch (InterruptedException e) {
      return false;
    }
    called = false;
    dueAt = System.nanoTime() + interval.toNanos();
    return !closed;
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
      if (!started) {
        return;
      }
    }
    try {
      if (!ended.await(STOP_WAIT.toMillis(), TimeUnit.MILLISECONDS)) {
        LOG.debugf("%s is left in the middle of a round", name);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
