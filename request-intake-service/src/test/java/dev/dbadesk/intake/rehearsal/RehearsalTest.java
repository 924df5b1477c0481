package dev.dbadesk.intake.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.Step;
import dev.dbadesk.intake.request.Prerequisite;
import dev.dbadesk.intake.request.Prerequisite.State;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RehearsalTest {
  private static Prerequisite.Standing standing(RequestStatus status, List<Step> steps) {
    return new Rehearsal(UUID.randomUUID(), "verify-1", status, null, steps).standing();
  }

  @Test
  void onlySuccessLetsTheDeploymentGoOn() {
    for (RequestStatus status : RequestStatus.values()) {
      State expected =
          switch (status) {
            case SUCCEEDED -> State.MET;
            case FAILED, CANCELLED, REJECTED, NEEDS_ATTENTION -> State.FAILED;
            case AWAITING_APPROVAL, SCHEDULED, QUEUED, RUNNING -> State.WAITING;
          };
      assertThat(standing(status, List.of()).state()).as("%s", status).isEqualTo(expected);
    }
  }

  @Test
  void ofALongReleaseApproversHearTheTotalAndTheSlowestScripts() {
    List<Step> steps =
        IntStream.rangeClosed(1, 100)
            .mapToObj(
                at ->
                    Step.pending(at, "s" + at + ".sql", null)
                        .started(Instant.EPOCH)
                        .timed(Instant.ofEpochMilli(at))
                        .succeeded(null))
            .toList();

    assertThat(standing(RequestStatus.SUCCEEDED, steps).message())
        .contains("took 5050 ms; the 30 slowest of 100: s71.sql 71 ms, ")
        .endsWith("s100.sql 100 ms.");
  }
}
