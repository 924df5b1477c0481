package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.stack.services.ServiceProcess;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.TraceCollector.Received;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(DeskExtension.class)
class CrashIT {
  private static String runIntoTheSecondScript(Bed bed, String mode) throws Exception {
    return bed.script("1.sql", mark("one"))
        .script("2.sql", mark("two") + bed.gate() + mark("two, done"))
        .script("3.sql", mark("three"))
        .with("transaction", mode)
        .runToGate();
  }

  private static void signal(String signal, ProcessHandle process) throws Exception {
    assertThat(
            new ProcessBuilder("sh", "-c", "kill -" + signal + " " + process.pid())
                .start()
                .waitFor())
        .isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"per-script", "whole"})
  void afterAKillInATransactionEachScriptIsAppliedExactlyOnce(String mode, Desk desk, Bed bed)
      throws Exception {
    String id = runIntoTheSecondScript(bed, mode);
    desk.killAndAwaitRestart(Service.EXECUTOR);
    bed.openGate();
    bed.await(id).is("succeeded", "succeeded", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("one", "two", "two, done", "three");
  }

  @ParameterizedTest
  @CsvSource({"retry, succeeded, 2", "skip, skipped, 1"})
  void afterAKillOutsideATransactionAPersonDecides(
      String action, String second, int timesBegun, Desk desk, Bed bed) throws Exception {
    String id = runIntoTheSecondScript(bed, "none");
    desk.killAndAwaitRestart(Service.EXECUTOR);
    bed.await(id).is("needs-attention", "succeeded", "in-doubt", "pending");
    assertThat(desk.mailbox().awaitAbout(bed.deployment().tag()).text())
        .contains("2.sql", "retry", "skip");
    assertThat(bed.marks()).containsExactly("one", "two");
    assertThat(bed.client().get("/api/v1/agenda").json().path("inDoubt").toString())
        .contains(id, "2.sql");
    assertThat(
            desk.as(Role.AUDITOR)
                .get("/api/v1/agenda")
                .expect(200)
                .json()
                .path("inDoubt")
                .toString())
        .doesNotContain(id);
    bed.submit().expect(409);
    bed.client().decide(id, "resume", "{}").expect(400);

    bed.openGate();
    desk.as(Role.DBA).decide(id, "resume", Map.of("action", action)).expect(202);
    bed.await(id).is("succeeded", "succeeded", second, "succeeded");
    assertThat(bed.marks())
        .containsOnlyOnce("one", "three")
        .filteredOn("two"::equals)
        .hasSize(timesBegun);
    bed.client().decide(id, "resume", Map.of("action", action)).expect(409);
  }

  @Test
  void aWorkerFrozenPastItsLeaseIsFencedOffAndItsCommitIsNotRepeated(Desk desk, Bed bed)
      throws Exception {
    String id = runIntoTheSecondScript(bed, "per-script");
    ProcessHandle frozen = desk.stack().services().first(Service.EXECUTOR).handle();
    try (ServiceProcess other = desk.stack().addReplica(Service.EXECUTOR)) {
      signal("STOP", frozen);
      try {
        bed.awaitInLog(id, "Waiting for another DBA Desk session");
        bed.openGate();
      } finally {
        signal("CONT", frozen);
      }
      bed.await(id).is("succeeded", "succeeded", "succeeded", "succeeded");
      assertThat(other.isReady()).isTrue();
    }
    assertThat(bed.log(id)).contains("journal shows that it committed");
    Received before = desk.traces().await(id, "step 1.sql");
    Received after = desk.traces().await(id, "step 3.sql");
    assertThat(desk.traces().pathTo(after)).startsWith("submit").contains("run deploy");
    assertThat(after.traceId()).isEqualTo(before.traceId());
    assertThat(after.replica()).isNotEqualTo(before.replica());
    assertThat(bed.marks()).containsExactly("one", "two", "two, done", "three");
  }
}
