package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.client.Reply;
import dev.dbadesk.stack.client.Restore;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import java.io.ByteArrayInputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class EvidenceIT {
  private static final String COVERAGE = "/api/v1/coverage?";
  private static final String EVIDENCE = "/api/v1/evidence?";

  private final Desk desk;
  private final DeskClient auditor;

  EvidenceIT(Desk desk) {
    this.desk = desk;
    this.auditor = desk.as(Role.AUDITOR);
  }

  @Test
  void aVerificationOfTheSampleEstateIsInTheCoverageTheEvidenceAndTheMail() throws Exception {
    Instant before = Instant.now();
    Restore verify =
        Restore.verify(Desk.unique("proof"), "prod-1", "verify-1").databases("Sales", "Archive");
    String id = desk.as(Role.DBA).submit(verify).acceptedId();
    auditor.awaitInHistory(verify.tag());

    JsonNode sales = items(COVERAGE + "source=prod-1&database=sales").path(0);
    assertThat(sales.path("status").asText()).isEqualTo("proved");
    assertThat(sales.path("proofRequestId").asText()).isEqualTo(id);
    assertThat(sales.required("restoreMillis").asLong()).isNotNegative();
    assertThat(coverage("source=prod&outcome=corrupt")).contains("Archive never-proved corrupt");

    Map<String, String> zip = evidence("source=prod-1&from=" + before);
    assertThat(section(zip, "failures")).contains("Archive", "Corrupt").doesNotContain("Sales");
    assertThat(section(zip, "integrity")).contains("No evidence file or log is missing");
    assertThat(file(zip, "_Sales/checkdb.txt"))
        .contains("found 0 allocation errors and 0 consistency errors");
    assertThat(file(zip, "_Archive/checkdb.txt")).contains("level 16");
    assertThat(file(zip, "_Sales/statements.sql")).contains("RESTORE DATABASE", "DBCC CHECKDB");
    assertThat(file(zip, "_Sales/row-counts.csv")).containsPattern("dbo\\.\\w+,[1-9]");
    assertThat(zip.get("backups.csv")).containsPattern(",prod-1,Sales,[\\w-]{36},full,");
    assertThat(zip.get("logs/" + id + ".txt")).contains(verify.tag());

    assertThat(desk.mailbox().awaitAbout(verify.tag()).text())
        .containsSubsequence(
            "Archive: Corrupt", "Sales: Passed, restored to ", "Run DBCC CHECKDB on the source");
  }

  @Test
  void coverageFollowsTheSourcesDatabasesInWhateverOrderTheNewsComes() {
    String source = "source=" + Desk.DEAD_INSTANCE;
    assertThat(coverage(source)).containsExactly("not-looked-at");

    StagedRequest last = StagedRequest.verifying(desk, Desk.DEAD_INSTANCE);
    play(
        last,
        "failed",
        last.seen(300, "Again", "Broke", "New, 100%", "Refreshed", "Sound"),
        last.database(301, 0, "Broke", "failed", "corrupt"),
        last.database(302, 1, "Sound", "skipped", null),
        last.database(303, 2, "Typo", "failed", "no-usable-backup"));
    StagedRequest first = StagedRequest.verifying(desk, Desk.DEAD_INSTANCE);
    String proof = first.database(104, 3, "Sound", "succeeded", "passed");
    play(
        first,
        "succeeded",
        first.database(101, 0, "Again", "succeeded", "passed"),
        first.database(102, 1, "Broke", "succeeded", "passed"),
        first.database(103, 2, "Dropped", "succeeded", "passed"),
        proof,
        proof,
        first.seen(100, "Again", "Broke", "Dropped", "Sound"));
    StagedRequest refresh = StagedRequest.verifying(desk, Desk.DEAD_INSTANCE).as("refresh");
    play(
        refresh,
        "succeeded",
        refresh.seen(200, "Broke", "Refreshed", "Sound"),
        refresh.database(201, 0, "Refreshed", "succeeded", "passed"));

    assertThat(coverage(source + "&limit=1"))
        .containsExactly(
            "Again never-proved",
            "Broke failing corrupt",
            "New, 100% never-proved",
            "Refreshed never-proved",
            "Sound proved skipped");
    assertThat(coverage(source + "&status=failing,proved")).hasSize(2);
    assertThat(coverage(source + "&notProvedSince=2020-03-04T10:01:43Z"))
        .hasSize(4)
        .noneMatch(row -> row.startsWith("Sound"));
    assertThat(auditor.get(COVERAGE + source + "&database=SOUND&format=csv").body())
        .contains(
            "dead-1,dead,Sound,proved,2020-03-04T10:05:00Z,2020-03-04T10:01:44Z,2020-03-04T02:00:00,65000,");
  }

  @Test
  void theEvidenceOfAPastPeriodShowsThingsAsTheyThenStood() throws Exception {
    String source = Desk.unique("retired");
    StagedRequest within = StagedRequest.verifying(desk, source);
    play(
        within,
        "failed",
        within.seen(10, "Old", "Sales"),
        within.database(11, 0, "Old", "succeeded", "passed"),
        within.database(12, 1, "Sales", "failed", "restore-failed"));
    StagedRequest unreached = StagedRequest.verifying(desk, source);
    play(unreached, "failed");
    StagedRequest after = StagedRequest.verifying(desk, source);
    play(
        after,
        "succeeded",
        after.seen(4_000, "Sales"),
        after.database(4_001, 0, "Sales", "succeeded", "passed"));
    String period = "from=2020-03-04&to=2020-03-04T11:00:00Z";

    Map<String, String> zip = evidence(period + "&source=" + source);
    assertThat(zip.get("coverage.csv")).contains(",Old,proved,", ",Sales,never-proved,");
    assertThat(zip.get("attempts.csv").lines()).hasSize(3);
    assertThat(zip.get("requests.csv"))
        .contains(within.id(), unreached.id())
        .doesNotContain(after.id());
    assertThat(section(zip, "failures")).contains("Restore failed", "#request-" + unreached.id());
    assertThat(section(zip, "integrity")).contains("missing from the artifact store");

    assertThat(evidence(period + "&source=" + source + "&database=old").get("attempts.csv"))
        .contains(",Old,")
        .doesNotContain(",Sales,");
    assertThat(evidence(period).get("coverage.csv")).contains("prod-1,prod,,not-looked-at", source);
    assertThat(coverage("source=" + source)).isEmpty();
  }

  @Test
  void onlyAuditorsAndDbasGetEvidenceAndOnlyOfAClearQuestion() {
    String period = EVIDENCE + "from=2019-01-01&to=2019-01-31";
    Reply zip = desk.as(Role.DBA).get(period).expect(200);
    assertThat(zip.header("Content-Type")).isEqualTo("application/zip");
    assertThat(zip.header("Content-Disposition"))
        .contains("backup-evidence_2019-01-01_to_2019-01-31.zip");
    desk.as(Role.REQUESTER).get(period).expect(403);
    desk.as(Role.APPROVER).get(period).expect(403);
    desk.anonymous().get(period).expect(401);
    desk.as(Role.REQUESTER).get(COVERAGE).expect(200);

    Map.of(
            "from=2026-02-01&to=2026-01-01",
            "ends before it begins",
            "from=yesterday",
            "not a date",
            "source=prod1",
            "Did you mean prod",
            "form=2026-01-01",
            "Did you mean from?")
        .forEach(
            (query, cause) ->
                assertThat(auditor.get(EVIDENCE + query).expect(400).detail()).contains(cause));
    assertThat(auditor.get("/q/inventory/openapi").body())
        .contains("/api/v1/evidence", "notProvedSince");
  }

  /** Sends the events and then the request's end, and waits for the history to have them. */
  private void play(StagedRequest staged, String status, String... events) {
    staged.send(
        Stream.concat(Stream.of(events), Stream.of(staged.status(20, 1, status)))
            .toArray(String[]::new));
    auditor.awaitInHistory(staged.tag());
  }

  private JsonNode items(String path) {
    return auditor.get(path).expect(200).json().required("items");
  }

  /** Each entry of every page, as its database, status and last outcome. */
  private List<String> coverage(String query) {
    List<String> rows = new ArrayList<>();
    for (String link = COVERAGE + query; !link.isEmpty(); ) {
      JsonNode page = auditor.get(link).expect(200).json();
      page.path("items")
          .forEach(
              row ->
                  rows.add(
                      Stream.of("database", "status", "lastOutcome")
                          .map(field -> row.path(field).asText())
                          .collect(Collectors.joining(" "))
                          .strip()));
      link = page.path("next").asText();
    }
    return rows;
  }

  /** The zip's files, once they have been held to its manifest. */
  private Map<String, String> evidence(String query) throws Exception {
    Map<String, String> files = new HashMap<>();
    List<String> sums = new ArrayList<>();
    try (ZipInputStream zip =
        new ZipInputStream(new ByteArrayInputStream(auditor.download(EVIDENCE + query)))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        byte[] content = zip.readAllBytes();
        files.put(entry.getName(), new String(content, UTF_8));
        sums.add(
            HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content))
                + "  "
                + entry.getName());
      }
    }
    sums.removeIf(sum -> sum.endsWith(" manifest.sha256"));
    assertThat(files.get("manifest.sha256").lines()).isEqualTo(sums);
    return files;
  }

  private static String file(Map<String, String> zip, String ending) {
    return zip.get(
        zip.keySet().stream().filter(path -> path.endsWith(ending)).findFirst().orElseThrow());
  }

  private static String section(Map<String, String> zip, String id) {
    return zip.get("report.html").split("<h2 id=\"" + id + "\">")[1].split("<h2")[0];
  }
}
