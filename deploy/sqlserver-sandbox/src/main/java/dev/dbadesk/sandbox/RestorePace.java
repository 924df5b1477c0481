package dev.dbadesk.sandbox;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Lets a test slow down, hold and watch the restores of full backups. A database is known by the
 * name that it has in the backup.
 */
public final class RestorePace {
  private static final String ANY = "";

  /** One RESTORE statement that has ended, well or not. */
  public record Timing(String database, String restoredAs, Duration took) {}

  private final Map<String, Duration> durations = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final List<Gate> gates = new CopyOnWriteArrayList<>();
  private final List<Timing> timings = new ArrayList<>();
  private int running;
  private int mostAtOnce;

  RestorePace() {}

  /** Stops restores at 50 percent, until it is released. */
  public final class Gate implements AutoCloseable {
    private final String database;
    private final AtomicInteger waiting = new AtomicInteger();

    private Gate(String database) {
      this.database = database;
    }

    /** How many restores stand here now. */
    public int waiting() {
      return waiting.get();
    }

    public void release() {
      gates.remove(this);
    }

    @Override
    public void close() {
      release();
    }
  }

  /** Sets how long a restore takes at least, its real work included. */
  public void setDuration(Duration duration) {
    setDuration(ANY, duration);
  }

  public synchronized void setDuration(String database, Duration duration) {
    durations.put(database, duration);
  }

  public Gate hold() {
    return hold(ANY);
  }

  public Gate hold(String database) {
    Gate gate = new Gate(database);
    gates.add(gate);
    return gate;
  }

  public synchronized int mostAtOnce() {
    return mostAtOnce;
  }

  public synchronized List<Timing> timings() {
    return List.copyOf(timings);
  }

  /** Releases every gate, and forgets the durations and what was seen. */
  public synchronized void reset() {
    durations.clear();
    gates.clear();
    timings.clear();
    mostAtOnce = running;
  }

  synchronized Run begin(String database, String restoredAs) {
    running++;
    mostAtOnce = Math.max(mostAtOnce, running);
    return new Run(
        database,
        restoredAs,
        durations.getOrDefault(database, durations.getOrDefault(ANY, Duration.ZERO)));
  }

  /** One restore under way. */
  final class Run implements AutoCloseable {
    private final long start = System.nanoTime();
    private final String database;
    private final String restoredAs;
    private final Duration duration;

    private Run(String database, String restoredAs, Duration duration) {
      this.database = database;
      this.restoredAs = restoredAs;
      this.duration = duration;
    }

    Duration duration() {
      return duration;
    }

    void passGates(Session s) {
      for (Gate gate : gates) {
        if (gate.database.equals(ANY) || gate.database.equalsIgnoreCase(database)) {
          gate.waiting.incrementAndGet();
          try {
            while (gates.contains(gate)) {
              s.server.locks.sleep(s, 5);
            }
          } finally {
            gate.waiting.decrementAndGet();
          }
        }
      }
    }

    @Override
    public void close() {
      synchronized (RestorePace.this) {
        running--;
        timings.add(new Timing(database, restoredAs, Duration.ofNanos(System.nanoTime() - start)));
      }
    }
  }
}
