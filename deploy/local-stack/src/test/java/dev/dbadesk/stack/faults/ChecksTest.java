package dev.dbadesk.stack.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.stack.faults.Facts.Account;
import dev.dbadesk.stack.faults.Facts.Mark;
import dev.dbadesk.stack.faults.Facts.Request;
import dev.dbadesk.stack.faults.Facts.Step;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each test plants one violation in a run that is otherwise sound. */
class ChecksTest {
  private static final Errand FIRST = new Errand(0, Errand.Kind.PLAIN, "t", 2, false);
  private static final Errand SECOND = new Errand(1, Errand.Kind.WHOLE, "t", 2, false);
  private static final Errand REFRESH = new Errand(2, Errand.Kind.REFRESH, "r", 0, false);
  private static final Errand PAUSE = new Errand(3, Errand.Kind.PAUSE, "t", 0, false);
  private static final Set<String> BEFORE = Set.of("t: job load, enabled", "r: database Shop2");

  private final Map<Errand, Account> intake = new LinkedHashMap<>();
  private final Map<Errand, List<Account>> history = new HashMap<>();
  private final List<Mark> marks = new ArrayList<>();
  private final Set<Integer> refreshed = new HashSet<>(Set.of(2));
  private final Set<String> after = new TreeSet<>(BEFORE);
  private final Set<String> mail =
      new HashSet<>(
          Set.of(
              "[DBA Desk] Succeeded: deploy faults-0 on t",
              "[DBA Desk] Succeeded: deploy faults-1 on t",
              "[DBA Desk] Succeeded: refresh faults-2 on r",
              "[DBA Desk] Succeeded: pause-jobs faults-3 on t",
              "[DBA Desk] Ended: pause-jobs faults-3 on t"));

  @BeforeEach
  void runSoundly() {
    say(FIRST, "succeeded", "succeeded", "succeeded");
    say(SECOND, "succeeded", "succeeded", "succeeded");
    say(REFRESH, "succeeded", "succeeded");
    say(PAUSE, "succeeded");
    for (int at = 0; at < 8; at++) {
      marks.add(new Mark(at / 4, at / 2 % 2, at % 2));
    }
  }

  private void say(Errand errand, String status, String... steps) {
    Map<String, Step> byName = new HashMap<>();
    for (int at = 0; at < steps.length; at++) {
      byName.put(
          errand.kind().deploys() ? Errand.scriptName(at) : errand.database(),
          new Step(steps[at].replace("partly ", ""), steps[at].startsWith("partly")));
    }
    intake.put(errand, new Account(status, "", byName));
    history.put(errand, List.of(intake.get(errand)));
  }

  private Facts facts() {
    return new Facts(
        intake.keySet().stream()
            .map(errand -> new Request(errand, intake.get(errand), history.get(errand)))
            .toList(),
        Map.of("t", marks),
        refreshed,
        mail,
        BEFORE,
        after);
  }

  private void finds(Check check, String text) {
    assertThat(check.violations(facts()))
        .anySatisfy(violation -> assertThat(violation).contains(text));
  }

  private void findsNothing() {
    assertThat(new FaultReport(Map.of(), facts()).violations()).isEmpty();
  }

  @Test
  void aSoundRunHasNoViolation() {
    findsNothing();
  }

  @Test
  void aScriptInDoubtMayBeHalfApplied() {
    marks.remove(new Mark(0, 1, 1));
    say(FIRST, "needs-attention", "succeeded", "in-doubt");
    mail.add("[DBA Desk] Needs attention: deploy faults-0 on t");
    findsNothing();
  }

  @Test
  void findsARequestThatNeverEnded() {
    say(PAUSE, "queued");
    finds(Check.ENDED, "faults-3, pause-jobs on t is queued");
  }

  @Test
  void findsAScriptThatRanTwice() {
    marks.add(1, marks.get(0));
    finds(Check.ONCE, "1.sql of faults-0 ran more than once");
  }

  @Test
  void findsARequestThatOvertookAnother() {
    Collections.rotate(marks, 4);
    finds(Check.IN_ORDER, "1.sql of faults-0 ran after 2.sql of faults-1");
  }

  @Test
  void findsAScriptThatRanAfterAnUnfinishedOne() {
    marks.remove(new Mark(0, 0, 1));
    finds(Check.IN_ORDER, "2.sql of faults-0 ran before");
  }

  @Test
  void findsAScriptOnTheWrongTarget() {
    intake.remove(SECOND);
    say(new Errand(1, Errand.Kind.WHOLE, "elsewhere", 2, false), "succeeded");
    finds(Check.IN_ORDER, "not sent to");
  }

  @Test
  void findsASuccessThatTheTargetDoesNotShow() {
    marks.remove(new Mark(0, 1, 1));
    refreshed.clear();
    finds(Check.SUCCESS, "2.sql counts as succeeded, but the target shows part");
    finds(Check.SUCCESS, "Shop2 counts as succeeded, but the target shows none");
  }

  @Test
  void findsADamagedBackupThatPassed() {
    say(new Errand(4, Errand.Kind.VERIFY, "r", 0, true), "succeeded", "succeeded");
    finds(Check.SUCCESS, "made to fail");
  }

  @Test
  void findsWorkThatHistoryDenies() {
    say(FIRST, "failed", "succeeded", "skipped");
    say(REFRESH, "failed", "failed");
    finds(Check.HISTORY, "history has 2.sql as skipped, but the target shows all");
    finds(Check.HISTORY, "history has Shop2 as failed, but the target shows all");
  }

  @Test
  void aFailureMustOwnUpToWhatItLeft() {
    marks.remove(new Mark(0, 1, 1));
    say(FIRST, "failed", "succeeded", "partly failed");
    assertThat(Check.HISTORY.violations(facts())).isEmpty();
    say(FIRST, "failed", "succeeded", "failed");
    finds(Check.HISTORY, "the target shows part");
  }

  @Test
  void findsHistoryThatIsMissingDoubledOrStale() {
    history.put(FIRST, List.of());
    history.put(SECOND, List.of(intake.get(SECOND), intake.get(SECOND)));
    history.put(PAUSE, List.of(new Account("running", "", Map.of())));
    finds(Check.HISTORY, "in history 0 times");
    finds(Check.HISTORY, "in history 2 times");
    finds(Check.HISTORY, "succeeded, but running in history");
  }

  @Test
  void findsHalfATransactionEvenIfItIsInDoubt() {
    marks.subList(6, 8).clear();
    say(SECOND, "needs-attention", "in-doubt", "in-doubt");
    finds(Check.HISTORY, "a part of a transaction");
  }

  @Test
  void findsMailThatNeverCame() {
    mail.removeIf(subject -> subject.contains("faults-1") || subject.contains("Ended"));
    finds(Check.MAIL, "Succeeded: deploy faults-1 on t");
    finds(Check.MAIL, "Ended: pause-jobs faults-3 on t");
  }

  @Test
  void findsAScratchDatabaseADisabledJobAndALostDatabase() {
    after.clear();
    after.addAll(List.of("t: job load, disabled", "r: database dbadesk_copy_verify_Sound"));
    finds(Check.LEFTOVERS, "Left behind on t: job load, disabled");
    finds(Check.LEFTOVERS, "Left behind on r: database dbadesk_copy_verify_Sound");
    finds(Check.LEFTOVERS, "No longer on r: database Shop2");
  }
}
