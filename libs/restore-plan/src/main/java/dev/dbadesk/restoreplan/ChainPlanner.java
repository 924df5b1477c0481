package dev.dbadesk.restoreplan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Picks the backups that restore a database to a point, in O(n log n).
 *
 * <p>It narrows the history to one lineage of forks, starts from the furthest usable full or
 * differential, and rolls forward. An earlier start could do no better: any log that took it past
 * the later one would fit that one too.
 */
public final class ChainPlanner {
  private ChainPlanner() {}

  /** The sets may be in any order, repeat one another, and include other databases'. */
  public static Chain plan(String database, RestorePoint point, Collection<BackupSet> sets)
      throws NoChainException {
    Shortfall shortfall = new Shortfall(database, Goal.of(point));
    List<BackupSet> history = historyOf(database, sets);
    if (history.isEmpty()) {
      throw shortfall.noBackups();
    }
    String fork = history.get(0).forks().ends();
    if (history.stream().allMatch(set -> set.forks().ends().equals(fork))) {
      return along(history, history, point, shortfall);
    }
    Lineage lineage = new Lineage(history, ForkChoice.of(point, history));
    try {
      return along(lineage.certain(), history, point, shortfall);
    } catch (NoChainException e) {
      if (!lineage.lacksForkPoints()) {
        throw e;
      }
      return along(lineage.likely(), history, point, shortfall);
    }
  }

  private static Chain along(
      List<BackupSet> lineage, List<BackupSet> history, RestorePoint point, Shortfall shortfall)
      throws NoChainException {
    Goal goal = shortfall.goal();
    Bases bases = new Bases(lineage, history);
    List<BackupSet> start = bases.furthest(goal::precedes);
    if (start.isEmpty()) {
      throw shortfall.noStart(lineage);
    }
    Lsn position = start.get(start.size() - 1).lsns().last();
    List<BackupSet> logs =
        lineage.stream()
            .filter(set -> set.isLog() && !position.isAfter(set.lsns().last()))
            .toList();
    Chain rolled = new Chain(RollForward.from(start, logs, goal), new RestorePoint.Latest());
    if (!goal.isMet(rolled.last(), logs)) {
      throw shortfall.stoppedAt(rolled, logs);
    }
    Optional<BackupSet> orphan =
        goal instanceof Goal.End
            ? bases.orphanAfter(rolled.last().lsns().last())
            : Optional.empty();
    if (orphan.isPresent()) {
      throw shortfall.noBase(orphan.get(), rolled);
    }
    return new Chain(rolled.sets(), point);
  }

  /**
   * Names that differ in case are one database, unless their forks show two, as a case-sensitive
   * server allows.
   */
  private static List<BackupSet> historyOf(String database, Collection<BackupSet> sets) {
    List<BackupSet> history = new ArrayList<>(sets.size());
    List<BackupSet> alike = new ArrayList<>();
    for (BackupSet set : sets) {
      if (set.database().equals(database)) {
        history.add(set);
      } else if (set.database().stripTrailing().equalsIgnoreCase(database.stripTrailing())) {
        alike.add(set);
      }
    }
    if (history.isEmpty()) {
      return alike;
    }
    if (!alike.isEmpty()) {
      Set<String> forks =
          history.stream().map(set -> set.forks().ends()).collect(Collectors.toSet());
      alike.stream()
          .filter(set -> forks.contains(set.forks().begins()) || forks.contains(set.forks().ends()))
          .forEach(history::add);
    }
    return history;
  }
}
