package dev.dbadesk.executor.query;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;

/** Deletes the results that have expired. */
@Singleton
class ResultSweeper {
  private final Loop loop;

  ResultSweeper(ArtifactStore store) {
    this.loop =
        new Loop(
            "results", Duration.ofSeconds(10), () -> store.results().deleteExpired(Instant.now()));
  }

  void start(@Observes StartupEvent event) {
    loop.start();
  }

  void stop(@Observes ShutdownEvent event) {
    loop.close();
  }
}
