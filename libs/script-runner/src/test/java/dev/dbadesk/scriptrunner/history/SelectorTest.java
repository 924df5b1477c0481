package dev.dbadesk.scriptrunner.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.MigrationVersion;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.scriptrunner.Selection;
import dev.dbadesk.tsql.TextEncoding;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectorTest {
  private final List<JournalRow> journal = new ArrayList<>();
  private final List<FlywayHistory.Row> flyway = new ArrayList<>();
  private final List<String> dbUp = new ArrayList<>();

  private static Migration migration(int position, String name, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    Manifest.PackedFile file =
        new Manifest.PackedFile(
            name, TextEncoding.UTF_8.label(), Sha256.of(bytes), 0, bytes.length);
    return Migration.read(
        position,
        new Manifest.Script(file, file.sha256(), false, false, false, null, null),
        file.open(() -> new ByteArrayInputStream(bytes)));
  }

  private void applied(String tag, String name, String text) {
    journal.add(
        new JournalRow(tag, name, "", true, migration(0, name, text).textSha256(), "", null));
  }

  private void flywayRow(String version, String type, boolean success) {
    flyway.add(
        new FlywayHistory.Row(
            MigrationVersion.parse(version).orElseThrow(),
            "",
            type,
            "V" + version + "__x.sql",
            null,
            success));
  }

  /** Each script's text is its name. */
  private Selection select(String... names) {
    return new Selector(
            IntStream.range(0, names.length)
                .mapToObj(at -> migration(at, names[at], names[at]))
                .toList(),
            new History(journal, new FlywayHistory(flyway), dbUp, List.of()),
            new DeployPayload.OnlyNew(false, null, null),
            "now")
        .select(Set.of());
  }

  private List<String> due(String... names) {
    Selection selection = select(names);
    assertThat(selection.refusal()).isNull();
    return IntStream.range(0, names.length)
        .filter(at -> !selection.skips().containsKey(at))
        .mapToObj(at -> names[at])
        .toList();
  }

  private String refusal(String... names) {
    return requireNonNull(select(names).refusal()).message();
  }

  @Test
  void flywaysChecksumLeavesOutLineEnds() {
    // The published check value of CRC-32, for the digits 1 to 9.
    assertThat(migration(0, "V1__a.sql", "123\r\n456\n789\n").crc32()).isEqualTo(0xCBF43926);
  }

  @Test
  void aBaselineScriptStartsOnlyAnEmptyDatabase() {
    String[] folder = {"B1__a.sql", "B2__a.sql", "V1__a.sql", "V2__a.sql", "V3__a.sql"};
    assertThat(due(folder)).containsExactly("B2__a.sql", "V3__a.sql");
    applied("old", "V1__a.sql", "V1__a.sql");
    assertThat(due(folder)).containsExactly("V2__a.sql", "V3__a.sql");
    journal.clear();
    applied("old", "B2__a.sql", "B2__a.sql");
    assertThat(due(folder)).containsExactly("V3__a.sql");
  }

  @Test
  void flywaysUndoneRowsAreDueAndItsFailedOnesRefuse() {
    flywayRow("1", "SQL", true);
    flywayRow("2", "SQL", true);
    flywayRow("2", "UNDO_SQL", true);
    assertThat(due("V1__x.sql", "V2__x.sql")).containsExactly("V2__x.sql");
    flywayRow("2", "SQL", false);
    assertThat(refusal("V1__x.sql", "V2__x.sql")).contains("flyway repair");
  }

  @Test
  void theDatabaseMayBeAheadOfTheFolderButTheFolderMayHaveNoHole() {
    applied("old", "V1__a.sql", "V1__a.sql");
    applied("old", "V2__a.sql", "V2__a.sql");
    assertThat(due("V1__a.sql")).isEmpty();
    assertThat(refusal("V2__a.sql")).contains("V1__a.sql", "missing");
  }

  @Test
  void aRenamedScriptDoesNotRunTwice() {
    applied("old", "before.sql", "after.sql");
    assertThat(refusal("after.sql")).contains("applied as before.sql");
  }

  @Test
  void aRollbackUndoesOnlyItsOwnTagsRun() {
    applied("old", "1.sql", "1.sql");
    journal.add(new JournalRow("undo", "1.sql", "", true, null, null, "hotfix"));
    assertThat(due("1.sql")).isEmpty();
    journal.add(new JournalRow("undo", "1.sql", "", false, null, null, "old"));
    assertThat(refusal("1.sql")).contains("began to undo it");
    journal.add(new JournalRow("undo", "1.sql", "", true, null, null, "old"));
    assertThat(due("1.sql")).containsExactly("1.sql");
  }

  @Test
  void eachOfDbUpsRowsAccountsForOneScript() {
    dbUp.addAll(List.of("Shop.Scripts._2026_01.init.sql", "Shop.Scripts.001.seed.sql"));
    assertThat(due("001.seed.sql", "2026-01/init.sql", "2026-02/init.sql", "seed.sql"))
        .containsExactly("2026-02/init.sql", "seed.sql");
    assertThat(refusal("moved/init.sql")).contains("may be this script");
  }
}
