package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.sandbox.RestorePace;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.stack.services.Service;
import dev.dbadesk.system.harness.BackedUp;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.RestoreBed;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What every kind of restore shares: checks, previews, progress, cancels and crashes. */
@ExtendWith(DeskExtension.class)
class RestoreEngineIT {
  private static final long GB = 1L << 30;

  private static void big(RestoreBed bed, String name) throws SQLException {
    bed.database(name)
        .execute("ALTER DATABASE %1$s MODIFY FILE (NAME = %1$s, SIZE = 6GB)".formatted(name))
        .full();
  }

  @Test
  void aPreviewIsTheTsqlThatThenRunsAndMovesEveryFileAcrossPlatforms(RestoreBed bed)
      throws Exception {
    bed.source()
        .execute(
            """
        CREATE DATABASE Docs ON PRIMARY (NAME = one, FILENAME = '/d/same.mdf'), (NAME = two, FILENAME = '/e/same.mdf'),
          FILEGROUP blobs CONTAINS FILESTREAM (NAME = blobs, FILENAME = '/d/blobs') LOG ON (NAME = log, FILENAME = '/l/same.ldf')""");
    BackedUp.existing(bed.source(), "Docs", bed.folder()).full();
    bed.target().sandbox().setDefaultFolders("E:\\Data", "L:\\Logs");

    List<String> previewed = new ArrayList<>();
    bed.client()
        .preview(bed.verify())
        .expect(200)
        .json()
        .at("/databases/0/statements")
        .forEach(text -> previewed.add(text.asText()));

    assertThat(bed.target().sandbox().restores().timings()).isEmpty();
    assertThat(previewed.get(0))
        .contains(
            "MOVE N'one' TO N'E:\\Data\\",
            "MOVE N'two' TO N'E:\\Data\\",
            "MOVE N'blobs' TO N'E:\\Data\\",
            "MOVE N'log' TO N'L:\\Logs\\");
    assertThat(
            bed.evidence(bed.run(bed.verify()).is("succeeded", "succeeded"), 0).path("statements"))
        .extracting(JsonNode::asText)
        .isEqualTo(previewed.subList(0, previewed.size() - 1));
  }

  @Test
  void anOlderOrFullTargetIsRefusedBeforeAnyRestore(RestoreBed bed) throws Exception {
    big(bed, "Big");
    SandboxInstance target = bed.target().sandbox();

    target.setVolumeSize(2 * GB);
    assertThat(bed.run(bed.verify()).is("failed", "failed").says(0)).contains("not enough space");
    target.setDatabaseVersion(904);
    assertThat(bed.run(bed.verify()).is("failed", "failed").says(0)).contains("newer SQL Server");
    assertThat(target.restores().timings()).isEmpty();
  }

  @Test
  void copiesThatFitOnlyOneAtATimeTakeTurns(RestoreBed bed) throws Exception {
    big(bed, "One");
    big(bed, "Two");
    bed.target().sandbox().setVolumeSize(10 * GB);
    bed.target().sandbox().restores().setDuration(Duration.ofMillis(300));

    bed.run(bed.verify()).is("succeeded", "succeeded", "succeeded");

    assertThat(bed.target().sandbox().restores().mostAtOnce()).isOne();
  }

  @Test
  void restoresAreBoundedShowProgressAndStopOnCancel(RestoreBed bed) throws Exception {
    bed.backedUp("A", "B", "C", "D", "E", "F");
    RestorePace pace = bed.target().sandbox().restores();
    try (RestorePace.Gate gate = pace.hold()) {
      String id = bed.client().submit(bed.verify()).acceptedId();
      RestoreBed.awaitWaiting(gate, 2);
      Poll.until(
          "two steps at 50 percent",
          Desk.PATIENCE,
          () ->
              bed.client()
                  .status(id)
                  .path("steps")
                  .findValuesAsText("percent")
                  .equals(List.of("50", "50")));

      bed.client().decide(id, "cancel", "").expect(202);

      bed.await(id)
          .is("cancelled", "skipped", "skipped", "skipped", "skipped", "skipped", "skipped");
    }
    assertThat(pace.mostAtOnce()).isEqualTo(2);
    assertThat(bed.target().userDatabases()).isEmpty();
  }

  @Test
  void afterACrashItsOwnHalfRestoredCopyIsRedoneAndNoOtherIsDropped(RestoreBed bed)
      throws Exception {
    bed.backedUp("Done", "Half");
    String lookalike = "dbadesk_copy_verify_Half";
    bed.target().execute("CREATE DATABASE " + lookalike);
    RestorePace pace = bed.target().sandbox().restores();
    String id;
    try (RestorePace.Gate gate = pace.hold("Half")) {
      id = bed.client().submit(bed.verify()).acceptedId();
      RestoreBed.awaitWaiting(gate, 1);
      Poll.until(
          "one to pass",
          Desk.PATIENCE,
          () -> bed.client().status(id).at("/steps/0/status").asText().equals("succeeded"));
      bed.desk().killAndAwaitRestart(Service.VERIFIER);
    }

    Outcome outcome = bed.await(id).is("succeeded", "succeeded", "succeeded");

    assertThat(bed.log(outcome)).contains("which an earlier worker left");
    assertThat(pace.timings())
        .extracting(RestorePace.Timing::database)
        .containsExactlyInAnyOrder("Done", "Half", "Half");
    assertThat(bed.target().userDatabases()).containsExactly(lookalike);
  }
}
