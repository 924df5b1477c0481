package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Histories from dbatools' tests, with model-labelled answers. They are kept outside the
 * repository; see docs/restore-plans.md.
 */
class RecordedChainsTest {
  @TestFactory
  List<DynamicTest> recordedHistories() throws IOException {
    Path folder =
        Path.of(System.getProperty("restore.cases", "../../../shared/cases/restore-chains"));
    assumeTrue(Files.isDirectory(folder), "The recorded histories are absent.");
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".json")).sorted().toList()) {
        JsonNode history = new ObjectMapper().readTree(file.toFile());
        List<BackupSet> sets =
            history.get("backups").valueStream().map(RecordedChainsTest::set).toList();
        history
            .get("cases")
            .forEach(
                one ->
                    tests.add(
                        DynamicTest.dynamicTest(
                            file.getFileName() + ": " + one.get("name").asText(),
                            () -> check(one, sets))));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private static void check(JsonNode one, List<BackupSet> sets) {
    RestorePoint point =
        one.hasNonNull("restoreTo")
            ? new RestorePoint.Time(LocalDateTime.parse(one.get("restoreTo").asText()))
            : Sets.LATEST;
    try {
      assertThat(ChainPlanner.plan(one.get("database").asText(), point, sets).sets())
          .extracting(BackupSet::id)
          .isEqualTo(one.path("expect").valueStream().map(JsonNode::asText).toList());
    } catch (NoChainException e) {
      assertThat(e.reason().code()).as(e.getMessage()).isEqualTo(one.path("refused").asText());
    }
  }

  private static BackupSet set(JsonNode row) {
    Function<String, Lsn> lsn =
        name -> row.hasNonNull(name) ? new Lsn(new BigInteger(row.get(name).asText())) : null;
    return new BackupSet(
        row.get("id").asText(),
        row.get("database").asText(),
        Map.of("full", BackupType.FULL, "diff", BackupType.DIFFERENTIAL, "log", BackupType.LOG)
            .get(row.get("type").asText()),
        new Lsns(
            lsn.apply("firstLsn"),
            lsn.apply("lastLsn"),
            lsn.apply("checkpointLsn"),
            lsn.apply("databaseBackupLsn"),
            lsn.apply("differentialBaseLsn")),
        new Forks(
            row.get("firstRecoveryForkId").textValue(),
            row.get("recoveryForkId").textValue(),
            null),
        null,
        row.get("copyOnly").asBoolean(),
        false,
        false,
        LocalDateTime.parse(row.get("start").asText()),
        LocalDateTime.parse(row.get("finish").asText()),
        new Media(1, 1, List.of(Sets.disk(1, 0, "file"))));
  }
}
