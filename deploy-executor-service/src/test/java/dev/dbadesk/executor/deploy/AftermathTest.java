package dev.dbadesk.executor.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepError;
import dev.dbadesk.events.StepStatus;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AftermathTest {
  private static final Step EARLIER = Step.pending(0, "1.sql", "a").started(Instant.EPOCH);
  private static final Step CURRENT = Step.pending(1, "2.sql", "b").started(Instant.EPOCH);
  private static final StepError ERROR = new StepError(208, "No such table.", "2.sql", 3);

  private static Aftermath crash(Map<Integer, Journal.Entry> journal, boolean mayHaveEscaped) {
    return new Aftermath(journal, 1, null, mayHaveEscaped, true);
  }

  private static Aftermath failure(Map<Integer, Journal.Entry> journal, boolean mayHaveEscaped) {
    return new Aftermath(journal, 1, ERROR, mayHaveEscaped, false);
  }

  @Test
  void aCommitWhoseReplyWasLostIsASuccess() {
    assertThat(crash(Map.of(1, Journal.Entry.APPLIED), true).verdict(CURRENT).status())
        .isEqualTo(StepStatus.SUCCEEDED);
  }

  @Test
  void workThatLeftNoTraceRunsAgainAfterACrash() {
    assertThat(crash(Map.of(), false).verdict(CURRENT).status()).isEqualTo(StepStatus.PENDING);
  }

  @Test
  void nothingRunsAgainOnAGuess() {
    assertThat(
            List.of(
                crash(null, false),
                crash(Map.of(), true),
                crash(Map.of(1, Journal.Entry.BEGUN), false)))
        .allSatisfy(
            aftermath ->
                assertThat(aftermath.verdict(CURRENT).status()).isEqualTo(StepStatus.IN_DOUBT));
  }

  @Test
  void aFailureRollsBackTheScriptsBeforeIt() {
    Aftermath aftermath = failure(Map.of(), false);
    assertThat(aftermath.verdict(EARLIER).skipReason()).isEqualTo(SkipReason.ROLLED_BACK);
    assertThat(aftermath.verdict(CURRENT))
        .extracting(Step::status, Step::error, Step::partlyApplied)
        .containsExactly(StepStatus.FAILED, ERROR, false);
  }

  @Test
  void noRollbackIsClaimedForWhatAScriptCommitted() {
    Aftermath aftermath = failure(Map.of(0, Journal.Entry.APPLIED, 1, Journal.Entry.BEGUN), false);
    assertThat(aftermath.verdict(EARLIER).status()).isEqualTo(StepStatus.SUCCEEDED);
    assertThat(aftermath.verdict(CURRENT).partlyApplied()).isTrue();
    assertThat(failure(Map.of(), true).verdict(CURRENT).partlyApplied()).isTrue();
  }
}
