package dev.dbadesk.intake.request;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import java.time.Instant;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StepsTest {
  private static final UUID ID = UUID.randomUUID();
  private static final Step RUNNING = Step.pending(0, "Sales", null).started(Instant.EPOCH);

  private static Step lastOf(Step... steps) {
    return Steps.lastWords(Stream.of(steps).map(step -> new Steps.Report(ID, 1, step)).toList())
        .iterator()
        .next()
        .step();
  }

  @Test
  void theLatestPercentCountsUntilTheStepHasEnded() {
    assertThat(lastOf(RUNNING, RUNNING.progressed(10), RUNNING.progressed(60)).percent())
        .isEqualTo(60);
    assertThat(lastOf(RUNNING.succeeded(null), RUNNING.progressed(90)).status())
        .isEqualTo(StepStatus.SUCCEEDED);
  }
}
