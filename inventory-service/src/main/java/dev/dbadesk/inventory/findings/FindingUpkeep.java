package dev.dbadesk.inventory.findings;

import dev.dbadesk.messaging.Loop;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.jdbi.v3.core.Jdbi;

/** Ends acknowledgements that have lapsed, and forgets old findings. */
@Singleton
class FindingUpkeep {
  private static final int KEEP_DAYS = 400;

  private final Jdbi jdbi;
  private final Findings findings;
  private final Loop clock = new Loop("findings", Duration.ofSeconds(5), this::keepUp);

  FindingUpkeep(Jdbi jdbi, Findings findings) {
    this.jdbi = jdbi;
    this.findings = findings;
  }

  void start(@Observes StartupEvent event) {
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  private void keepUp() {
    findings.endLapsedAcknowledgements();
    jdbi.useHandle(
        handle ->
            handle.execute(
                "DELETE FROM finding WHERE closed_at < now() - make_interval(days => ?)",
                KEEP_DAYS));
  }
}
