package dev.dbadesk.inventory.facts;

import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.jdbi.v3.core.Jdbi;

/** Forgets old changes, and the facts of instances that have left the estate. */
@Singleton
class FactUpkeep {
  private static final int KEEP_DAYS = 400;

  private final Jdbi jdbi;
  private final Estate estate;
  private final Loop clock = new Loop("fact-upkeep", Duration.ofHours(1), this::prune);

  FactUpkeep(Jdbi jdbi, Estate estate) {
    this.jdbi = jdbi;
    this.estate = estate;
  }

  void start(@Observes StartupEvent event) {
    String[] names = estate.instances().stream().map(Instance::name).toArray(String[]::new);
    jdbi.useTransaction(
        transaction -> {
          for (String table : List.of("instance_fact", "database_fact")) {
            transaction
                .createUpdate("DELETE FROM " + table + " WHERE instance <> ALL(?)")
                .bind(0, names)
                .execute();
          }
        });
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  private void prune() {
    jdbi.useHandle(
        handle ->
            handle.execute(
                "DELETE FROM fact_change WHERE at < now() - make_interval(days => ?)", KEEP_DAYS));
  }
}
