package dev.dbadesk.intake.request;

import dev.dbadesk.events.StatusChanged;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Tells of the moves that requests make on this replica. Listeners still poll, for other replicas'
 * moves.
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

  void signal(StatusChanged state) {
    listeners.forEach(listener -> listener.accept(state));
  }
}
