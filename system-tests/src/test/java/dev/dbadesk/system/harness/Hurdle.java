package dev.dbadesk.system.harness;

import dev.dbadesk.stack.host.Poll;
import java.util.concurrent.CompletableFuture;

/**
 * Holds up a sandbox's batches that contain some text, just before they run, until it is closed.
 */
public final class Hurdle implements AutoCloseable {
  private final CompletableFuture<Boolean> lifted = new CompletableFuture<>();
  private volatile boolean reached;

  public Hurdle(Server server, String text) {
    server
        .sandbox()
        .observe(
            (application, batch) -> {
              if (batch.contains(text)) {
                reached = true;
                lifted.join();
              }
            });
  }

  public void awaitReached() {
    Poll.until("a batch to reach the hurdle", Desk.PATIENCE, () -> reached);
  }

  @Override
  public void close() {
    lifted.complete(true);
  }
}
