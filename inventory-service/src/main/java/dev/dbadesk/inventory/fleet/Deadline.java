package dev.dbadesk.inventory.fleet;

import dev.dbadesk.sqlserver.Session;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Drops a session that is still in use after a time, which ends whatever is waiting on it. */
public final class Deadline implements AutoCloseable {
  private final CompletableFuture<Boolean> passed = new CompletableFuture<>();
  private final CompletableFuture<Void> dropped;

  public Deadline(Session session, Duration after) {
    dropped =
        passed
            .completeOnTimeout(true, after.toMillis(), TimeUnit.MILLISECONDS)
            .thenAccept(
                late -> {
                  if (late) {
                    // Closing can block, and this thread serves every timeout in the JVM.
                    Thread closer = new Thread(session::close, "deadline");
                    closer.setDaemon(true);
                    closer.start();
                  }
                });
  }

  public boolean hasPassed() {
    return passed.getNow(false);
  }

  @Override
  public void close() {
    passed.complete(false);
    dropped.join();
  }
}
