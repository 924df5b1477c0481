package dev.dbadesk.intake.request;

import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jdbi.v3.core.Jdbi;

/**
 * The calls that wait for a request to come to rest. One query a second finds other replicas' moves
 * for all of them.
 */
@Singleton
class Waiters {
  private final Map<UUID, Set<CompletableFuture<Boolean>>> waiting = new ConcurrentHashMap<>();
  private final Loop polling = new Loop("waiters", Duration.ofSeconds(1), this::poll);
  private final Jdbi jdbi;

  Waiters(Jdbi jdbi) {
    this.jdbi = jdbi;
  }

  void start(@Observes StartupEvent event, Changes changes) {
    changes.listen(
        state -> {
          if (state.status().atRest()) {
            wake(state.requestId());
          }
        });
    polling.start();
  }

  void stop(@Observes ShutdownEvent event) {
    polling.close();
  }

  /**
   * Completes when the request may have come to rest, or at the deadline. To stop waiting, complete
   * it.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Forgetting cannot fail.
  CompletableFuture<Boolean> await(UUID id, Instant deadline) {
    CompletableFuture<Boolean> rested = new CompletableFuture<>();
    waiting.compute(
        id,
        (key, others) -> {
          Set<CompletableFuture<Boolean>> all =
              others == null ? ConcurrentHashMap.newKeySet() : others;
          all.add(rested);
          return all;
        });
    polling.stir();
    rested
        .completeOnTimeout(
            false, Duration.between(Instant.now(), deadline).toMillis() + 1, TimeUnit.MILLISECONDS)
        .whenComplete((result, failure) -> forgetCompleted(id));
    return rested;
  }

  private void forgetCompleted(UUID id) {
    waiting.computeIfPresent(
        id,
        (key, all) -> {
          all.removeIf(CompletableFuture::isDone);
          return all.isEmpty() ? null : all;
        });
  }

  private void wake(UUID id) {
    List.copyOf(waiting.getOrDefault(id, Set.of())).forEach(rested -> rested.complete(true));
  }

  private void poll() {
    if (waiting.isEmpty()) {
      polling.rest();
    } else {
      jdbi.withHandle(handle -> Requests.notOnTheirWay(handle, List.copyOf(waiting.keySet())))
          .forEach(this::wake);
    }
  }
}
