package dev.dbadesk.inventory.fleet;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.inventory.findings.Findings;
import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Collects each instance when it is due, on a thread of its own, so that a dead or slow one delays
 * no other.
 */
@Singleton
public class Sweeper {
  private static final Logger LOG = Logger.getLogger(Sweeper.class);
  private static final Duration WAIT_FOR_TURN = Duration.ofMillis(100);

  private final Estate estate;
  private final Turns turns;
  private final Rounds rounds;
  private final Findings findings;
  private final int slots;
  private final Map<String, Instance> scheduled;
  private final Set<Turns.Turn> held = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "collect");
            thread.setDaemon(true);
            return thread;
          });
  private final Loop clock = new Loop("sweep", Duration.ofSeconds(2), this::startDue);

  Sweeper(
      Estate estate,
      Turns turns,
      Rounds rounds,
      Findings findings,
      @ConfigProperty(name = "dbadesk.collect-slots", defaultValue = "256") int slots) {
    this.estate = estate;
    this.turns = turns;
    this.rounds = rounds;
    this.findings = findings;
    this.slots = slots;
    this.scheduled =
        estate.instances().stream()
            .filter(instance -> instance.fleet().collectEvery() != null)
            .collect(Collectors.toMap(Instance::name, instance -> instance));
  }

  void start(@Observes StartupEvent event) {
    turns.enrol(estate.instances());
    findings.closeOutside(
        estate.instances(),
        Stream.concat(
                Stream.of(Rounds.UNREACHABLE),
                rounds.collectors().stream().flatMap(collector -> collector.checks().stream()))
            .toList());
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
    threads.shutdownNow();
  }

  /** Collects everything afresh, after any collection that is under way. */
  CompletableFuture<Report> demand(Instance instance) {
    return CompletableFuture.supplyAsync(
        () -> {
          Optional<Turns.Turn> turn = turns.take(instance);
          for (; turn.isEmpty(); turn = turns.take(instance)) {
            LockSupport.parkNanos(WAIT_FOR_TURN.toNanos());
          }
          held.add(turn.get());
          return run(turn.get(), true);
        },
        threads);
  }

  private void startDue() {
    if (!held.isEmpty()) {
      turns.renew(List.copyOf(held));
    }
    for (Turns.Turn turn : turns.takeDue(scheduled, Math.max(0, slots - held.size()))) {
      held.add(turn);
      threads.execute(
          () -> {
            try {
              run(turn, false);
            } catch (RuntimeException e) {
              LOG.warnf(
                  "Collecting %s stopped, and will be tried again: %s",
                  turn.instance(), e.getMessage());
            }
          });
    }
  }

  private Report run(Turns.Turn turn, boolean everything) {
    try {
      return rounds.run(turn, everything);
    } finally {
      held.remove(turn);
    }
  }
}
