package dev.dbadesk.system;

import static dev.dbadesk.system.harness.Bed.mark;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.system.harness.Bed;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class TransactionsIT {
  private static final String FAIL = "GO\nTHROW 50001, 'No good.', 1;";
  private static final String JOURNAL =
      "SELECT Script FROM dbo.DbaDeskJournal WHERE AppliedUtc IS NOT NULL ORDER BY Step";

  @Test
  void perScriptCommitsEachScriptWithItsJournalRow(Bed bed) throws Exception {
    bed.script("it's 1.sql", "BEGIN TRANSACTION;\n" + mark("one") + "COMMIT;\nGO\nUSE master;")
        .script("it's 2.sql", "CREATE TABLE dbo.Gone (x int);\n" + mark("two") + FAIL)
        .with("transaction", "per-script");
    assertThat(bed.run().is("failed", "succeeded", "failed").partlyApplied(1)).isFalse();
    assertThat(bed.marks()).containsExactly("one");
    assertThat(bed.database().column(JOURNAL)).containsExactly("it's 1.sql");
    assertThat(bed.database().column("SELECT COUNT(*) FROM sys.tables WHERE name = 'Gone'"))
        .containsExactly("0");
  }

  @Test
  void wholeIsAllOrNothing(Bed bed) throws Exception {
    bed.script("1.sql", mark("one") + "USE master;")
        .script("2.sql", mark("two") + FAIL)
        .script("3.sql", mark("three"))
        .with("transaction", "whole");
    assertThat(
            bed.run()
                .is("failed", "skipped", "failed", "skipped")
                .step(0)
                .path("skipReason")
                .asText())
        .isEqualTo("rolled-back");
    assertThat(bed.marks()).isEmpty();
    bed.script("2.sql", mark("two")).run().is("succeeded", "succeeded", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("one", "two", "three");
    assertThat(bed.database().column(JOURNAL)).containsExactly("1.sql", "2.sql", "3.sql");
  }

  @Test
  void cancellingWholeRollsEverythingBack(Bed bed) throws Exception {
    String id =
        bed.script("1.sql", mark("one"))
            .script("2.sql", bed.gate())
            .with("transaction", "whole")
            .runToGate();
    bed.client().decide(id, "cancel", "").expect(202);
    Outcome outcome = bed.await(id).is("cancelled", "skipped", "failed");
    assertThat(outcome.error(1).path("message").asText()).contains("cancelled by");
    assertThat(outcome.partlyApplied(1)).isFalse();
    assertThat(bed.marks()).isEmpty();
  }

  @Test
  void noBatchRunsOnceAScriptHasRolledTheTransactionBack(Bed bed) throws Exception {
    bed.script("1.sql", mark("before") + "ROLLBACK;\nGO\n" + mark("after"))
        .with("transaction", "per-script")
        .run()
        .is("failed", "failed");
    assertThat(bed.marks()).isEmpty();
  }

  @Test
  void aStatementThatRefusesATransactionIsCaughtFirstAndAHeaderOptsOut(Bed bed) throws Exception {
    String name = bed.database().name() + "_new";
    String script = "PRINT 1;\nCREATE DATABASE " + name + ";\nGO\nDROP DATABASE " + name + ";";
    bed.script("1.sql", mark("one")).script("2.sql", script).with("transaction", "per-script");
    JsonNode finding =
        bed.client()
            .post("/api/v1/previews", bed.deployment())
            .expect(200)
            .json()
            .at("/findings/0");
    assertThat(
            finding.path("file").asText()
                + ":"
                + finding.path("line")
                + " "
                + finding.path("rule").asText())
        .isEqualTo("2.sql:2 not-in-transaction");
    assertThat(bed.submit().expect(422).detail())
        .contains("2.sql, line 2", "dbadesk: no-transaction");
    bed.script("2.sql", "-- dbadesk: no-transaction\n" + script);
    assertThat(
            bed.client().submit(bed.deployment().with("transaction", "whole")).expect(422).detail())
        .contains("all or nothing");
    bed.run().is("succeeded", "succeeded", "succeeded");
    assertThat(bed.marks()).containsExactly("one");
  }
}
