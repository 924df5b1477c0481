package dev.dbadesk.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestoreResult;
import dev.dbadesk.events.Step;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class RunMetricsTest {
  private final MeterRegistry registry = new SimpleMeterRegistry();
  private final RunMetrics metrics = new RunMetrics(registry, List.of("deploy"));

  @Test
  void noEventMakesANewSeries() {
    int before = registry.getMeters().size();

    metrics.runStarted("deploy", Duration.ofSeconds(1));
    metrics.runEnded("deploy", RequestStatus.NEEDS_ATTENTION);
    metrics.stepEnded(restored(RestoreOutcome.CORRUPT));
    metrics.stepEnded(ran("checksum").succeeded(null));

    assertThat(registry.getMeters()).hasSize(before);
  }

  @Test
  void onlyScriptsThatRanAreTimedAsScripts() {
    metrics.stepEnded(ran("checksum").succeeded(null));
    metrics.stepEnded(ran(null).succeeded(null));
    metrics.stepEnded(Step.pending(1, "b.sql", "checksum").notReached());

    assertThat(
            registry
                .get("dbadesk.script.duration")
                .tag("status", "succeeded")
                .timer()
                .totalTime(TimeUnit.SECONDS))
        .isEqualTo(2);
  }

  @Test
  void anEarlierRequestsRestoreIsNotTimedAgain() {
    metrics.stepEnded(restored(RestoreOutcome.PASSED));
    metrics.stepEnded(restored(RestoreOutcome.ALREADY_RESTORED));

    assertThat(registry.get("dbadesk.restore.duration").timer().totalTime(TimeUnit.SECONDS))
        .isEqualTo(5);
    assertThat(registry.get("dbadesk.checkdb.duration").timer().totalTime(TimeUnit.SECONDS))
        .isEqualTo(3);
  }

  private static Step ran(@Nullable String sha256) {
    return Step.pending(0, "a", sha256).started(Instant.EPOCH).timed(Instant.EPOCH.plusSeconds(2));
  }

  private static Step restored(RestoreOutcome outcome) {
    return ran(null).with(new RestoreResult(outcome, "prod-1", null, null, 5_000L, 3_000L, null));
  }
}
