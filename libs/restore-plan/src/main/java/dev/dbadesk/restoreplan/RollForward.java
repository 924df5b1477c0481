package dev.dbadesk.restoreplan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Applies logs as RESTORE does: one fits if it is on the database's fork and first LSN &lt;=
 * position &lt; last LSN.
 *
 * <p>What the walk reads is first copied into columns. Over a long history, following references
 * from set to set costs more than all else.
 */
final class RollForward {
  private static final int NONE = -1;

  /** Of logs that reach equally far, a regular one before a copy. */
  private static final Comparator<BackupSet> PREFERRED =
      Comparator.comparing(BackupSet::copyOnly).thenComparing(BackupSet::id);

  /** A row is an index of this list. The last is the start, and the others are logs. */
  private final List<BackupSet> sets;

  private final Map<String, Integer> forkNumbers = new HashMap<>();
  private final int[] begins;
  private final int[] ends;
  private final boolean[] settles;

  /** The rows by first LSN. A rank is an index of this array and of the two columns. */
  private final int[] rows;

  private final LsnColumn firsts;
  private final LsnColumn lasts;

  private RollForward(List<BackupSet> sets, Goal goal) {
    this.sets = sets;
    this.begins = new int[sets.size()];
    this.ends = new int[sets.size()];
    this.settles = new boolean[sets.size()];
    LsnColumn first = new LsnColumn(sets.size());
    LsnColumn last = new LsnColumn(sets.size());
    for (int row = 0; row < sets.size(); row++) {
      BackupSet set = sets.get(row);
      first.set(row, set.lsns().first());
      last.set(row, set.lsns().last());
      begins[row] = numberOf(set.forks().begins());
      ends[row] = numberOf(set.forks().ends());
      settles[row] = set.isLog() && goal.isSettledBy(set);
    }
    this.rows = first.order();
    this.firsts = first.in(rows);
    this.lasts = last.in(rows);
  }

  /** The start, and after it logs until the goal is settled or none fits. */
  static List<BackupSet> from(List<BackupSet> start, List<BackupSet> logs, Goal goal) {
    List<BackupSet> sets = new ArrayList<>(logs.size() + 1);
    logs.stream()
        .filter(log -> log.isUsable() && (!log.bulkLogged() || goal.precedes(log)))
        .forEach(sets::add);
    sets.add(start.get(start.size() - 1));
    List<BackupSet> chain = new ArrayList<>(start);
    for (int row : new RollForward(sets, goal).walk()) {
      chain.add(sets.get(row));
    }
    return chain;
  }

  /** The rows of the logs to apply. */
  private int[] walk() {
    IntStream.Builder taken = IntStream.builder();
    int[] bestByFork = new int[forkNumbers.size()];
    Arrays.fill(bestByFork, NONE);
    int at = 0;
    while (rows[at] != sets.size() - 1) {
      at++;
    }
    int seen = 0;
    while (!settles[rows[at]]) {
      for (; seen < rows.length && firsts.compare(seen, lasts, at) <= 0; seen++) {
        offer(bestByFork, begins[rows[seen]], seen);
        offer(bestByFork, ends[rows[seen]], seen);
      }
      int next = bestByFork[ends[rows[at]]];
      if (next == NONE || lasts.compare(next, lasts, at) <= 0) {
        break;
      }
      taken.add(rows[next]);
      at = next;
    }
    return taken.build().toArray();
  }

  /** The furthest wins, which makes the shortest chain. */
  private void offer(int[] bestByFork, int fork, int rank) {
    int best = bestByFork[fork];
    int further = best == NONE ? 1 : lasts.compare(rank, lasts, best);
    if (further > 0
        || (further == 0
            && rank != best
            && PREFERRED.compare(sets.get(rows[rank]), sets.get(rows[best])) < 0)) {
      bestByFork[fork] = rank;
    }
  }

  private int numberOf(String fork) {
    Integer known = forkNumbers.putIfAbsent(fork, forkNumbers.size());
    return known == null ? forkNumbers.size() - 1 : known;
  }
}
