package dev.dbadesk.restoreplan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * Applies logs as RESTORE does: one fits if it is on the database's fork and first LSN &lt;=
 * position &lt; last LSN.
 */
final class RollForward {
  /** The furthest, which makes the shortest chain; of equals, a regular log before a copy. */
  private static final BinaryOperator<BackupSet> BETTER =
      BinaryOperator.maxBy(
          Comparator.comparing((BackupSet log) -> log.lsns().last())
              .thenComparing(log -> !log.copyOnly())
              .thenComparing(BackupSet::id, Comparator.reverseOrder()));

  private RollForward() {}

  /** The start, and after it logs until the goal is settled or none fits. */
  static List<BackupSet> from(List<BackupSet> start, List<BackupSet> logs, Goal goal) {
    List<BackupSet> waiting =
        logs.stream()
            .filter(log -> log.isUsable() && (!log.bulkLogged() || goal.precedes(log)))
            .sorted(Comparator.comparing(log -> log.lsns().first()))
            .toList();
    List<BackupSet> chain = new ArrayList<>(start);
    Map<String, BackupSet> bestByFork = new HashMap<>();
    BackupSet last = start.get(start.size() - 1);
    int seen = 0;
    while (!last.isLog() || !goal.isSettledBy(last)) {
      Lsn position = last.lsns().last();
      while (seen < waiting.size() && !waiting.get(seen).lsns().first().isAfter(position)) {
        BackupSet log = waiting.get(seen++);
        bestByFork.merge(log.forks().ends(), log, BETTER);
        if (log.forks().crosses()) {
          bestByFork.merge(log.forks().begins(), log, BETTER);
        }
      }
      last = bestByFork.get(last.forks().ends());
      if (last == null || !last.lsns().last().isAfter(position)) {
        break;
      }
      chain.add(last);
    }
    return chain;
  }
}
