package dev.dbadesk.executor.tables;

import dev.dbadesk.messaging.Loop;
import dev.dbadesk.runs.Run;
import dev.dbadesk.sqlserver.Session;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Drops a copy's sessions when it is cancelled or out of time, which rolls it back. */
final class Brake implements AutoCloseable {
  private final Run run;
  private final Duration limit;
  private final List<Session> sessions;
  private final long started = System.nanoTime();
  private final Loop loop;
  private boolean released;
  private @Nullable String reason;

  Brake(Run run, Duration limit, List<Session> sessions) {
    this.run = run;
    this.limit = limit;
    this.sessions = sessions;
    this.loop =
        new Loop("brake-" + run.dispatch().requestId(), Duration.ofMillis(200), this::check);
    loop.start();
  }

  private synchronized void check() {
    if (released) {
      return;
    }
    if (reason != null) {
      // A bulk copy does not hear the cancel.
      sessions.forEach(Session::close);
      return;
    }
    reason =
        System.nanoTime() - started > limit.toNanos()
            ? "It timed out after " + limit.toSeconds() + " s."
            : run.cancelledBy().map(by -> "It was cancelled by " + by + ".").orElse(null);
    if (reason != null) {
      sessions.forEach(Session::cancel);
    }
  }

  /** Ends the watch, so that nothing can cut a commit short, and says why not to commit. */
  synchronized Optional<String> release() {
    check();
    released = true;
    return Optional.ofNullable(reason);
  }

  @Override
  public void close() {
    loop.close();
  }
}
