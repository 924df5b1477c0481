package dev.dbadesk.intake.request;

import dev.dbadesk.events.StatusChanged;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Tells those on this replica who wait for a request that it has moved. They still poll, for other
 * replicas' moves.
 */
@Singleton
public class Changes {
  private final Set<Consumer<StatusChanged>> listeners = ConcurrentHashMap.newKeySet();
  private final Set<Runnable> ownWorkListeners = ConcurrentHashMap.newKeySet();

  /** Hears when a request that intake runs itself is queued. */
  public void listenForOwnWork(Runnable listener) {
    ownWorkListeners.add(listener);
  }

  void signalOwnWork() {
    ownWorkListeners.forEach(Runnable::run);
  }

  public void listen(Consumer<StatusChanged> listener) {
    listeners.add(listener);
  }

  /** Completes when the request next comes to rest here, or after the time given. */
  CompletableFuture<Boolean> rest(UUID id, Duration atMost) {
    CompletableFuture<Boolean> rested = new CompletableFuture<>();
    Consumer<StatusChanged> listener =
        state -> {
          if (state.requestId().equals(id) && state.status().atRest()) {
            rested.complete(true);
          }
        };
    listen(listener);
    return rested
        .completeOnTimeout(false, atMost.toMillis(), TimeUnit.MILLISECONDS)
        .whenComplete((result, failure) -> listeners.remove(listener));
  }

  void signal(StatusChanged state) {
    listeners.forEach(listener -> listener.accept(state));
  }
}
