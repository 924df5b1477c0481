package dev.dbadesk.runs;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RestoreOutcome;
import dev.dbadesk.events.RestoreResult;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.Collection;
import java.util.concurrent.TimeUnit;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Counts and times what this replica runs. Every series starts at zero, or a rate would miss its
 * first event.
 */
final class RunMetrics {
  private static final Duration[] SHORT =
      seconds(0.01, 0.05, 0.25, 1, 5, 15, 60, 300, 1_800, 7_200, 28_800);
  private static final Duration[] LONG =
      seconds(1, 10, 30, 60, 300, 900, 1_800, 3_600, 7_200, 14_400, 43_200);

  private final MeterRegistry registry;
  private final Timer scriptSucceeded;
  private final Timer scriptFailed;
  private final Timer restore;
  private final Timer check;

  RunMetrics(MeterRegistry registry, Collection<String> kinds) {
    this.registry = registry;
    this.scriptSucceeded = script(StepStatus.SUCCEEDED);
    this.scriptFailed = script(StepStatus.FAILED);
    this.restore = timer("dbadesk.restore.duration", "Restoring one database", LONG);
    this.check = timer("dbadesk.checkdb.duration", "Checking one restored database", LONG);
    for (String kind : kinds) {
      queueWait(kind);
      Stream.of(
              RequestStatus.SUCCEEDED,
              RequestStatus.FAILED,
              RequestStatus.CANCELLED,
              RequestStatus.NEEDS_ATTENTION)
          .forEach(status -> runs(kind, status));
    }
    Stream.of(RestoreOutcome.values()).forEach(this::restores);
  }

  void runStarted(String kind, Duration waited) {
    queueWait(kind).record(waited);
  }

  void runEnded(String kind, RequestStatus status) {
    runs(kind, status).increment();
  }

  void stepEnded(Step step) {
    RestoreResult result = step.restore();
    if (result != null) {
      restores(result.outcome()).increment();
      if (result.outcome() != RestoreOutcome.ALREADY_RESTORED) {
        record(restore, result.restoreMillis());
        record(check, result.checkMillis());
      }
    } else if (step.sha256() != null && step.status() == StepStatus.SUCCEEDED) {
      record(scriptSucceeded, step.durationMillis());
    } else if (step.sha256() != null && step.status() == StepStatus.FAILED) {
      record(scriptFailed, step.durationMillis());
    }
  }

  private static void record(Timer timer, @Nullable Long millis) {
    if (millis != null) {
      timer.record(millis, TimeUnit.MILLISECONDS);
    }
  }

  private Timer script(StepStatus status) {
    return timer("dbadesk.script.duration", "Running one script", SHORT, "status", status.wire());
  }

  private Timer queueWait(String kind) {
    return timer(
        "dbadesk.queue.wait",
        "From a request's reaching its worker to its start",
        SHORT,
        "kind",
        kind);
  }

  private Timer timer(String name, String description, Duration[] buckets, String... tags) {
    return Timer.builder(name)
        .description(description)
        .serviceLevelObjectives(buckets)
        .tags(tags)
        .register(registry);
  }

  private Counter runs(String kind, RequestStatus status) {
    return Counter.builder("dbadesk.runs")
        .description("Runs that a worker brought to an end")
        .tags("kind", kind, "status", status.wire())
        .register(registry);
  }

  private Counter restores(RestoreOutcome outcome) {
    return Counter.builder("dbadesk.restores")
        .description("Databases, by what came of their restore")
        .tag("outcome", outcome.wire())
        .register(registry);
  }

  private static Duration[] seconds(double... bounds) {
    return DoubleStream.of(bounds)
        .mapToObj(bound -> Duration.ofMillis(Math.round(bound * 1000)))
        .toArray(Duration[]::new);
  }
}
