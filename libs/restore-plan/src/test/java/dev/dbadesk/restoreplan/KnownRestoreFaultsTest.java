package dev.dbadesk.restoreplan;

import static dev.dbadesk.restoreplan.Sets.LATEST;
import static dev.dbadesk.restoreplan.Sets.chain;
import static dev.dbadesk.restoreplan.Sets.diff;
import static dev.dbadesk.restoreplan.Sets.disk;
import static dev.dbadesk.restoreplan.Sets.full;
import static dev.dbadesk.restoreplan.Sets.log;
import static dev.dbadesk.restoreplan.Sets.plan;
import static dev.dbadesk.restoreplan.Sets.script;
import static dev.dbadesk.restoreplan.Sets.time;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Faults that other restore tools have had. Those that need a server are tested with the verifier.
 */
class KnownRestoreFaultsTest {
  private static final Layout DEFAULTS = new Layout("/data", "/logs", Map.of(), Map.of());
  private static final DataFile DATA = new DataFile("main", "/data/Sales_main.mdf", 'D', 8);
  private final Sets f1 = full("F1", 10, 20, 0);
  private final Sets l1 = log("L1", 10, 100, 10);
  private final Sets l2 = log("L2", 100, 200, 20);

  @Test
  void fault05MirrorsAreNotPassedAsStripes() throws Exception {
    Device[] mirrored = {disk(2, 1, "b2"), disk(1, 1, "b1"), disk(2, 0, "a2"), disk(1, 0, "a1")};
    assertThat(
            script(
                    LATEST,
                    f1.in(2, mirrored),
                    diff("D", 30, 40, 5).basedOn("F1").in(2, mirrored),
                    l1.in(2, mirrored))
                .subList(0, 3))
        .allSatisfy(
            statement -> assertThat(statement).contains(" FROM DISK = N'a1', DISK = N'a2' WITH "));
  }

  @Test
  void fault06AFullTextCatalogListedTwiceGetsOneMove() {
    DataFile catalog = new DataFile("sysft_Words", "/ft/Words", 'F', 1);
    assertThat(FileMoves.plan("c", List.of(List.of(DATA, catalog, catalog)), DEFAULTS, Set.of()))
        .extracting(Move::logicalName)
        .containsExactly("main", "sysft_Words");
  }

  @Test
  void fault07HistoryFromSeveralReplicasMakesOneChain() throws Exception {
    Sets onSecondaryWithSlowClock = log("L2", 100, 200, 5);
    Sets l3 = log("L3", 200, 300, 30);
    assertThat(Sets.refusal(LATEST, f1, l1, l3).gap()).isPresent();
    assertThat(plan(LATEST, f1, l1, l3, onSecondaryWithSlowClock, l3)).isEqualTo("F1 L1 L2 L3");
  }

  @Test
  void fault08ACopyOnlyFullKeepsItsLastLog() throws Exception {
    assertThat(
            plan(
                time(15),
                f1,
                full("C", 50, 60, 5).copyOnly().basedOn(10),
                l1.basedOn(10),
                l2.basedOn(10)))
        .isEqualTo("C L1 L2");
  }

  @Test
  void fault09ALogStartingAtTheDifferentialsLastLsnFollowsIt() throws Exception {
    assertThat(plan(LATEST, f1, l1, diff("D", 90, 100, 10).basedOn("F1"), l2)).isEqualTo("F1 D L2");
  }

  @Test
  void fault10ALogThatBeganDuringTheFullIsKept() throws Exception {
    assertThat(plan(LATEST, f1.until(12), l1.until(14), l2)).isEqualTo("F1 L1 L2");
  }

  /** The desk never continues a half-done restore, so it has no redo LSN to get wrong. */
  @Test
  void fault11ARestoreAfterANewerDifferentialStartsAgainFromTheFull() throws Exception {
    assertThat(plan(LATEST, f1, l1)).isEqualTo("F1 L1");
    assertThat(
            plan(
                LATEST, f1, l1, l2, diff("D", 210, 220, 25).basedOn("F1"), log("L3", 200, 300, 30)))
        .isEqualTo("F1 D L3");
  }

  @Test
  void fault12TheNewestForkWinsOverTheHighestLsn() throws Exception {
    assertThat(plan(LATEST, f1, l1, l2, full("F2", 900, 910, 25), full("new", 30, 40, 50).on("B")))
        .isEqualTo("new");
  }

  @Test
  void fault13MovesAreNotRepeatedForEachStripeOrSet() throws Exception {
    Chain chain = chain(LATEST, f1.in(3, disk(1, 0, "a"), disk(2, 0, "b"), disk(3, 0, "c")), l1);
    List<Move> moves =
        FileMoves.plan("c", List.of(List.of(DATA), List.of(DATA)), DEFAULTS, Set.of());
    assertThat(String.join("\n", RestoreScript.of("c", chain, moves, false)))
        .containsOnlyOnce("MOVE N'main'");
  }

  @Test
  void fault14ASecondaryFileCanKeepItsOwnDrive() {
    Layout layout =
        new Layout("/data", "/logs", Map.of("/data", "/mapped"), Map.of("big", "/mnt/big"));
    assertThat(
            FileMoves.plan(
                "c",
                List.of(List.of(DATA, new DataFile("big", "/data/big.ndf", 'D', 8))),
                layout,
                Set.of()))
        .extracting(Move::path)
        .containsExactly("/mapped/c_main.mdf", "/mnt/big/c_big.ndf");
  }

  @Test
  void fault19TheStopTimePicksTheFullWhateverFilesAreCalled() throws Exception {
    assertThat(
            plan(
                time(15),
                f1.in(1, disk(1, 0, "Sales_20991231.bak")),
                l1,
                l2,
                full("F2", 180, 190, 18).in(1, disk(1, 0, "Sales_19990101.bak"))))
        .isEqualTo("F1 L1 L2");
  }

  @Test
  void fault20PathsHaveASeparatorAndMissTheSourcesFiles() {
    assertThat(
            FileMoves.plan(
                "Sales", List.of(List.of(DATA)), DEFAULTS, Set.of("/data/SALES_main.mdf")))
        .extracting(Move::path)
        .containsExactly("/data/Sales_main_2.mdf");
  }
}
