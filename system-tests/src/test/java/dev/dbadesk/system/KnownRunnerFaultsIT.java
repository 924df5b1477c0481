package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.sql.Connection;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Faults that other script runners have had. Those of reading scripts are in KnownScriptFaultsTest.
 */
@ExtendWith(DeskExtension.class)
class KnownRunnerFaultsIT {
  @Test
  void fault17AnErrorAfterAResultSetIsNotMissed(Bed bed) throws Exception {
    bed.script(
        "1.sql",
        mark("a") + "SELECT Mark FROM dbo.Ran;\nSELECT 2;\nRAISERROR('Late.', 16, 1);\nSELECT 3;");
    JsonNode error = bed.run().is("failed", "failed").error(0);
    assertThat(error.path("message").asText()).isEqualTo("Late.");
    assertThat(error.path("line").asInt()).isEqualTo(4);
  }

  @Test
  void fault18ProgressMessagesArriveWhileTheBatchRuns(Desk desk, Bed bed) throws Exception {
    org.junit.jupiter.api.Assumptions.assumeFalse(
        desk.target().isBabelfish(), "Babelfish ignores WITH NOWAIT.");
    String id = bed.script("1.sql", bed.gate().replace("GO\n", "")).runToGate();
    bed.openGate();
    bed.await(id).is("succeeded", "succeeded");
  }

  @Test
  void fault19BracesReachTheServerUnchanged(Bed bed) throws Exception {
    String json = "{\"fn\": {\"d\": \"?\"}} {call x} {limit 1}";
    bed.script("1.sql", "-- {ts 'x'} ?\n" + mark(json)).run().is("succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly(json);
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "per-script"})
  void fault20AScriptThatReturnsBeforeItsCommitFailsAndIsRolledBack(String mode, Bed bed)
      throws Exception {
    bed.script(
            "1.sql",
            "BEGIN TRANSACTION;\n" + mark("uncommitted") + "IF 1 = 1 RETURN;\nCOMMIT TRANSACTION;")
        .with("transaction", mode);
    assertThat(bed.run().is("failed", "failed").error(0).path("message").asText())
        .contains("left a transaction open");
    assertThat(bed.marks()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "BEGIN TRANSACTION;\nTHROW 50001, 'Then it fails.', 1;"})
  void fault21NoRollbackIsClaimedForWhatAScriptCommitted(String rest, Bed bed) throws Exception {
    bed.script("1.sql", mark("kept") + "COMMIT TRANSACTION;\n" + rest)
        .with("transaction", "per-script");
    assertThat(bed.run().is("failed", "failed").partlyApplied(0)).isTrue();
    assertThat(bed.marks()).containsExactly("kept");
  }

  @Test
  void fault24TheTimeoutStillAppliesOnceOutputHasBegun(Bed bed) throws Exception {
    bed.script("1.sql", "SELECT 1;\n" + bed.gate().replace("GO\n", "") + mark("late"))
        .with("scriptTimeoutSeconds", 1);
    assertThat(bed.run().is("failed", "failed").error(0).path("message").asText())
        .contains("timed out after 1 s");
    assertThat(bed.marks()).isEmpty();
  }

  @Test
  void fault25NothingRunsWhileAnotherSessionHoldsTheLock(Desk desk, Bed bed) throws Exception {
    String id;
    try (Connection other = desk.target().connect();
        Statement statement = other.createStatement()) {
      statement.execute(
          "USE master; EXEC sp_getapplock @Resource = N'dbadesk:"
              + desk.target().instance()
              + "', @LockMode = 'Exclusive', @LockOwner = 'Session';");
      id = bed.script("1.sql", mark("once")).submit().acceptedId();
      bed.awaitInLog(id, "Waiting for another DBA Desk session");
      assertThat(bed.marks()).isEmpty();
    }
    bed.await(id).is("succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("once");
  }
}
