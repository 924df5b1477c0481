package dev.dbadesk.restoreplan;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * Which recovery fork a point is on. LSNs cannot say, since forks reuse them, so here the clock
 * decides.
 */
final class ForkChoice {
  private static final Comparator<BackupSet> BY_AGE =
      Comparator.comparing(BackupSet::finish)
          .thenComparing(set -> set.forks().crosses())
          .thenComparing(set -> set.lsns().last())
          .thenComparing(BackupSet::id);

  private ForkChoice() {}

  static String of(RestorePoint point, List<BackupSet> sets) {
    if (point instanceof RestorePoint.Time time) {
      return at(time.at(), sets);
    }
    // msdb keeps a backup's times to the second, and a mark's more finely.
    return point instanceof RestorePoint.Mark mark
        ? at(mark.at().withNano(0), sets)
        : Collections.max(sets, BY_AGE).forks().ends();
  }

  /** The fork on which the log that was being written at that time ends. */
  private static String at(LocalDateTime time, List<BackupSet> sets) {
    Map<String, BackupSet> lastBefore = new HashMap<>();
    Map<String, BackupSet> nextLog = new HashMap<>();
    for (BackupSet set : sets) {
      if (!set.finish().isAfter(time)) {
        lastBefore.merge(set.forks().ends(), set, BinaryOperator.maxBy(BY_AGE));
      }
      if (set.isLog() && !set.finish().isBefore(time)) {
        nextLog.merge(set.forks().begins(), set, BinaryOperator.minBy(BY_AGE));
        nextLog.merge(set.forks().ends(), set, BinaryOperator.minBy(BY_AGE));
      }
    }
    List<String> forks =
        lastBefore.values().stream()
            .sorted(BY_AGE.reversed())
            .map(set -> set.forks().ends())
            .toList();
    for (String fork : forks) {
      BackupSet log = nextLog.get(fork);
      // An older fork counts only if it went on being written, as when a copy shares the name.
      if (log != null && (fork.equals(forks.get(0)) || log.forks().ends().equals(fork))) {
        return log.forks().ends();
      }
    }
    return forks.isEmpty() ? Collections.min(sets, BY_AGE).forks().ends() : forks.get(0);
  }
}
