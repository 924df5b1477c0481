package dev.dbadesk.restoreplan;

import static dev.dbadesk.restoreplan.Sets.LATEST;
import static dev.dbadesk.restoreplan.Sets.at;
import static dev.dbadesk.restoreplan.Sets.chain;
import static dev.dbadesk.restoreplan.Sets.diff;
import static dev.dbadesk.restoreplan.Sets.disk;
import static dev.dbadesk.restoreplan.Sets.full;
import static dev.dbadesk.restoreplan.Sets.ids;
import static dev.dbadesk.restoreplan.Sets.log;
import static dev.dbadesk.restoreplan.Sets.plan;
import static dev.dbadesk.restoreplan.Sets.refusal;
import static dev.dbadesk.restoreplan.Sets.time;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.restoreplan.NoChainException.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChainPlannerTest {
  private final Sets f1 = full("F1", 10, 20, 0);
  private final Sets l1 = log("L1", 10, 100, 10);
  private final Sets l2 = log("L2", 100, 200, 20);
  private final Sets l3 = log("L3", 200, 300, 30);

  @Test
  void aGapIsRefusedAndCarriedAsData() {
    NoChainException refusal = refusal(LATEST, f1, l1, l3);
    assertThat(refusal.reason()).isEqualTo(Reason.LOG_GAP);
    assertThat(refusal.gap()).contains(new Gap(Lsn.of(100), Lsn.of(200), l1.build(), l3.build()));
    assertThat(refusal.restorable().map(Sets::ids)).contains("F1 L1");
    assertThat(refusal)
        .hasMessageContainingAll(
            "gap from LSN 100 to 200", "L1", "L3", "restore to 2026-03-01T00:10:00");
  }

  @Test
  void aGapDoesNotMatterBeforeALaterStartOrAfterThePoint() throws Exception {
    assertThat(plan(LATEST, f1, l1, l3, full("F2", 210, 220, 25))).isEqualTo("F2 L3");
    assertThat(plan(LATEST, f1, l1, l3, diff("D1", 210, 220, 25).basedOn("F1")))
        .isEqualTo("F1 D1 L3");
    assertThat(plan(time(5), f1, l1, l3)).isEqualTo("F1 L1");
    assertThat(refusal(time(15), f1, l1, l3).reason()).isEqualTo(Reason.LOG_GAP);
  }

  @Test
  void anEmptyLogIsLeftOutButCanRevealAGap() throws Exception {
    assertThat(plan(LATEST, f1, l1, log("E", 100, 100, 15), l2, log("E2", 200, 200, 25)))
        .isEqualTo("F1 L1 L2");
    assertThat(refusal(LATEST, f1, l1, log("E", 200, 200, 25)).reason()).isEqualTo(Reason.LOG_GAP);
  }

  @Test
  void anEmptyLogVouchesForAnIdleTime() throws Exception {
    Chain chain = chain(time(14), f1, l1, log("E", 100, 100, 15));
    assertThat(ids(chain)).isEqualTo("F1 L1");
    assertThat(chain.reaches()).isEqualTo(at(14));
    assertThat(refusal(time(16), f1, l1, log("E", 100, 100, 15)).reason())
        .isEqualTo(Reason.TARGET_AFTER_LAST_LOG);
  }

  @Test
  void aCopyOnlyLogIsUsedOnlyWhereItAddsSomething() throws Exception {
    Sets copy = log("C", 100, 150, 15).copyOnly();
    assertThat(plan(LATEST, f1, l1, copy, l2)).isEqualTo("F1 L1 L2");
    assertThat(plan(LATEST, f1, l1, copy)).isEqualTo("F1 L1 C");
    assertThat(plan(time(12), f1, l1, copy, l2.damaged())).isEqualTo("F1 L1 C");
  }

  @Test
  void aCopyOnlyFullStartsLogsButNoDifferential() throws Exception {
    Sets copy = full("C", 110, 120, 12).copyOnly();
    assertThat(plan(LATEST, f1, copy, l2)).isEqualTo("C L2");
    assertThat(plan(LATEST, f1, copy, diff("D", 130, 140, 14).basedOn(10), l2))
        .isEqualTo("F1 D L2");
    assertThat(plan(LATEST, f1, copy, diff("D", 130, 140, 14).basedOn(110), l2)).isEqualTo("C L2");
  }

  @Test
  void aDifferentialWithoutItsBaseIsRefusedUnlessLogsPassIt() throws Exception {
    Sets orphan = diff("D", 130, 140, 14).basedOn("gone");
    assertThat(plan(LATEST, f1, l1, orphan, l2)).isEqualTo("F1 L1 L2");
    assertThat(refusal(LATEST, f1, l1, orphan).reason()).isEqualTo(Reason.NO_DIFFERENTIAL_BASE);
  }

  @Test
  void anUnusableFullAndItsDifferentialGiveWayToAnOlderFull() throws Exception {
    for (Sets unusable :
        List.of(
            full("F2", 110, 120, 12).damaged(),
            full("F2", 110, 120, 12).in(2, disk(1, 0, "a"), disk(1, 1, "b")),
            full("F2", 110, 120, 12).in(1, new Device(1, 0, "{vss}", Device.Kind.OTHER)),
            full("F2", 110, 120, 12).in(1))) {
      assertThat(plan(LATEST, f1, l1, unusable, diff("D", 130, 140, 14).basedOn("F2"), l2))
          .isEqualTo("F1 L1 L2");
      assertThat(plan(LATEST, f1, l1, unusable)).isEqualTo("F1 L1");
      assertThat(refusal(LATEST, unusable, l2))
          .hasMessageContaining(unusable.build().fault().orElseThrow());
    }
  }

  @Test
  void anUnusableLogIsAGapEvenAtTheEnd() {
    assertThat(refusal(LATEST, f1, l1, l2.in(3, disk(1, 0, "a"), disk(3, 0, "c"))))
        .hasMessageContainingAll("gap from LSN 100 to 200", "L2", "lacks stripe 2 of 3");
  }

  @Test
  void aSecondCopyStandsInForADamagedLog() throws Exception {
    assertThat(plan(LATEST, f1, l1.damaged(), log("other", 10, 100, 10), l2, l2))
        .isEqualTo("F1 other L2");
  }

  @Test
  void aRestoreCannotStopInsideABulkLoggedLog() throws Exception {
    l2.bulkLogged();
    assertThat(refusal(time(15), f1, l1, l2, l3).reason())
        .isEqualTo(Reason.TARGET_IN_BULK_LOGGED_LOG);
    assertThat(
            refusal(new RestorePoint.Mark("m", Lsn.of(150), at(15), false), f1, l1, l2, l3)
                .reason())
        .isEqualTo(Reason.TARGET_IN_BULK_LOGGED_LOG);
    assertThat(plan(time(20), f1, l1, l2, l3)).isEqualTo("F1 L1 L2");
    assertThat(plan(time(25), f1, l1, l2, l3)).isEqualTo("F1 L1 L2 L3");
  }

  @Test
  void aTimeDuringALogBackupTakesTheNextLogIfThereIsOne() throws Exception {
    l1.until(14);
    assertThat(plan(time(12), f1, l1, l2, l3)).isEqualTo("F1 L1 L2");
    assertThat(plan(time(12), f1, l1)).isEqualTo("F1 L1");
    assertThat(plan(time(14), f1, l1, l2)).isEqualTo("F1 L1");
  }

  @Test
  void withoutLogsOnlyTheEndOfABackupIsAPoint() throws Exception {
    f1.until(5);
    assertThat(plan(time(5), f1)).isEqualTo("F1");
    assertThat(refusal(time(4), f1).reason()).isEqualTo(Reason.NO_FULL_BEFORE_TARGET);
    assertThat(refusal(time(6), f1))
        .hasMessageContainingAll("after the last log", "restore to 2026-03-01T00:05:00");
  }

  @Test
  void aMarkIsFoundByItsLsn() throws Exception {
    RestorePoint mark = new RestorePoint.Mark("m", Lsn.of(100), at(10), false);
    assertThat(plan(mark, f1, l1, l2, l3, full("F2", 95, 105, 10))).isEqualTo("F1 L1 L2");
    assertThat(refusal(mark, f1, l1).reason()).isEqualTo(Reason.TARGET_AFTER_LAST_LOG);
  }

  @Test
  void otherDatabasesAreLeftOut() throws Exception {
    assertThat(
            plan(
                LATEST,
                f1,
                l1.of("SALES"),
                l2.of("Stock"),
                full("twin", 1, 2, 99).of("sales").on("Z")))
        .isEqualTo("F1 L1");
    assertThat(plan(LATEST, f1.of("sales "))).isEqualTo("F1");
    assertThat(refusal(LATEST, l2).reason()).isEqualTo(Reason.NO_BACKUPS);
  }
}
