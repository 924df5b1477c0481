package dev.dbadesk.restoreplan;

import static dev.dbadesk.restoreplan.Sets.LATEST;
import static dev.dbadesk.restoreplan.Sets.at;
import static dev.dbadesk.restoreplan.Sets.diff;
import static dev.dbadesk.restoreplan.Sets.full;
import static dev.dbadesk.restoreplan.Sets.log;
import static dev.dbadesk.restoreplan.Sets.plan;
import static dev.dbadesk.restoreplan.Sets.refusal;
import static dev.dbadesk.restoreplan.Sets.script;
import static dev.dbadesk.restoreplan.Sets.time;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** The database ran on fork A to LSN 300, and was then restored to LSN 150, which began fork B. */
class ForksTest {
  private final Sets f1 = full("F1", 10, 20, 0);
  private final Sets l1 = log("L1", 10, 100, 10);
  private final Sets l2 = log("L2", 100, 200, 20);
  private final Sets abandoned = full("F2", 160, 170, 17);
  private final Sets l3 = log("L3", 200, 300, 30);
  private final Sets crossing = log("X", 100, 180, 50).crossing("A", "B", 150);
  private final Sets b1 = log("B1", 180, 250, 60).on("B");

  @Test
  void theLatestFollowsTheForkAndLeavesWhatWasAbandoned() throws Exception {
    assertThat(plan(LATEST, f1, l1, l2, abandoned, l3, crossing, b1)).isEqualTo("F1 L1 X B1");
  }

  @Test
  void aTimeOrMarkIsOnTheForkThatWasLiveThen() throws Exception {
    Sets[] all = {f1, l1, l2, abandoned, l3, crossing, b1};
    assertThat(plan(time(25), all)).isEqualTo("F2 L2 L3");
    assertThat(plan(time(45), all)).isEqualTo("F1 L1 X");
    assertThat(plan(new RestorePoint.Mark("m", Lsn.of(175), at(18), false), all))
        .isEqualTo("F2 L2");
    assertThat(plan(new RestorePoint.Mark("m", Lsn.of(175), at(48), false), all))
        .isEqualTo("F1 L1 X");
  }

  @Test
  void aFullOnEitherSideOfTheForkPointStartsTheCrossingLog() throws Exception {
    assertThat(plan(LATEST, f1, full("F", 140, 150, 15), crossing, b1)).isEqualTo("F X B1");
    assertThat(plan(LATEST, f1, full("F", 155, 160, 45).on("B"), crossing, b1)).isEqualTo("F X B1");
  }

  @Test
  void anotherForksLogDoesNotFillAGap() {
    assertThat(refusal(LATEST, f1, l1, l2, l3, crossing.damaged(), b1).gap().map(Gap::from))
        .contains(Lsn.of(100));
    assertThat(refusal(LATEST, f1, l1, l2, l3, b1))
        .hasMessageContaining("no usable full backup on that recovery fork");
  }

  @Test
  void aLogThatTheForkLeavesMidwayIsStoppedThere() throws Exception {
    Sets fromThePoint = log("X", 150, 180, 50).crossing("A", "B", 150);
    assertThat(plan(LATEST, f1, l1, l2, l3, fromThePoint, b1)).isEqualTo("F1 L1 L2 X B1");
    assertThat(Sets.chain(LATEST, f1, l1, l2, fromThePoint).sets()).contains(l2.build());
    assertThat(script(time(55), f1, l1, l2, fromThePoint, b1).get(2))
        .endsWith("STOPBEFOREMARK = N'lsn:150';")
        .doesNotContain("STOPAT");
  }

  @Test
  void withoutAForkPointTheSureChainComesFirst() throws Exception {
    crossing.crossing("A", "B", null);
    assertThat(plan(LATEST, f1, l1, l2, abandoned, crossing, b1)).isEqualTo("F1 L1 X B1");
    assertThat(plan(LATEST, full("F", 110, 120, 12), abandoned, crossing, b1)).isEqualTo("F X B1");
  }

  @Test
  void aDifferentialFindsItsBaseAcrossAForkWithNoLogs() throws Exception {
    assertThat(plan(LATEST, f1, abandoned, diff("D", 30, 40, 50).on("B").basedOn("F1")))
        .isEqualTo("F1 D");
  }

  @Test
  void forksThatClaimToDescendFromEachOtherStillEnd() throws Exception {
    assertThat(plan(LATEST, f1, l1, crossing, log("loop", 180, 190, 40).crossing("B", "A", 185)))
        .isEqualTo("F1 L1 X");
  }
}
