package dev.dbadesk.restoreplan;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * The backups of one fork, and of its ancestors up to where it left them. Along a lineage, an LSN
 * means one thing.
 */
final class Lineage {
  private static final Comparator<BackupSet> BEST_WITNESS =
      Comparator.comparing((BackupSet log) -> log.forks().point() == null)
          .thenComparing(log -> log.lsns().last())
          .thenComparing(BackupSet::id);

  private final List<BackupSet> sets;
  private final String tip;

  /** For a fork, the log that crosses into it. */
  private final Map<String, BackupSet> entries = new HashMap<>();

  Lineage(List<BackupSet> sets, String tip) {
    this.sets = sets;
    this.tip = tip;
    for (BackupSet set : sets) {
      if (set.isLog() && set.forks().crosses()) {
        entries.merge(set.forks().ends(), set, BinaryOperator.minBy(BEST_WITNESS));
      }
    }
  }

  /**
   * Where a fork point is not given, only what ends by the crossing log's first LSN is sure to
   * precede it.
   */
  List<BackupSet> certain() {
    return upTo(log -> log.lsns().first());
  }

  boolean lacksForkPoints() {
    return entries.values().stream().anyMatch(log -> log.forks().point() == null);
  }

  /**
   * Also takes the earliest full that ends inside such a log, as the likeliest to precede the fork.
   */
  List<BackupSet> likely() {
    Map<String, NavigableSet<Lsn>> fulls = new HashMap<>();
    sets.stream()
        .filter(set -> set.type() == BackupType.FULL && set.isUsable())
        .forEach(
            full ->
                fulls
                    .computeIfAbsent(full.forks().ends(), fork -> new TreeSet<>())
                    .add(full.lsns().last()));
    return upTo(
        log -> {
          Lsn end =
              fulls
                  .getOrDefault(log.forks().begins(), Collections.emptyNavigableSet())
                  .higher(log.lsns().first());
          return end != null && log.lsns().last().isAfter(end) ? end : log.lsns().first();
        });
  }

  private List<BackupSet> upTo(Function<BackupSet, Lsn> assumedPoint) {
    Map<String, Lsn> limits = new HashMap<>();
    Lsn limit = null;
    for (BackupSet log = entries.get(tip); log != null; log = entries.get(log.forks().begins())) {
      Lsn point = log.forks().point() != null ? log.forks().point() : assumedPoint.apply(log);
      limit = limit == null || limit.isAfter(point) ? point : limit;
      if (log.forks().begins().equals(tip)
          || limits.putIfAbsent(log.forks().begins(), limit) != null) {
        break;
      }
    }
    return sets.stream()
        .filter(
            set -> {
              Lsn end = limits.get(set.forks().ends());
              return end == null ? set.forks().ends().equals(tip) : !set.lsns().last().isAfter(end);
            })
        .toList();
  }
}
