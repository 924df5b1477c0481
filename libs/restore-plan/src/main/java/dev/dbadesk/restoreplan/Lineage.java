package dev.dbadesk.restoreplan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/**
 * The backups of the fork that a point is on, and of its ancestors up to where it left them. Along
 * a lineage, an LSN means one thing.
 */
final class Lineage {
  private static final Comparator<BackupSet> BEST_WITNESS =
      Comparator.comparing((BackupSet log) -> log.forks().point() == null)
          .thenComparing(log -> log.lsns().last())
          .thenComparing(BackupSet::id);

  /** Where an ancestor was left, and the log that leads out of it. */
  private record Exit(Lsn limit, BackupSet log) {}

  private final List<BackupSet> history;
  private final boolean forked;
  private final String tip;

  /** For a fork, the log that crosses into it. */
  private final Map<String, BackupSet> entries = new HashMap<>();

  private final IdentityHashMap<BackupSet, BackupSet> wholeByPart = new IdentityHashMap<>();

  /** {@code history} is one database's, and not empty. */
  Lineage(List<BackupSet> history, RestorePoint point) {
    String any = history.get(0).forks().ends();
    this.history = history;
    this.forked = history.stream().anyMatch(set -> !set.forks().ends().equals(any));
    this.tip = forked ? ForkChoice.of(point, history) : any;
    if (forked) {
      history.stream()
          .filter(set -> set.isLog() && set.forks().crosses())
          .forEach(
              log -> entries.merge(log.forks().ends(), log, BinaryOperator.minBy(BEST_WITNESS)));
    }
  }

  /**
   * Whether a log runs on past the fork that the next one takes, and so must be stopped where the
   * next one starts.
   */
  static boolean overruns(BackupSet log, BackupSet next) {
    return next.forks().crosses()
        && next.forks().begins().equals(log.forks().ends())
        && log.lsns()
            .last()
            .isAfter(Objects.requireNonNullElse(next.forks().point(), next.lsns().first()));
  }

  List<BackupSet> history() {
    return history;
  }

  /**
   * Where a fork point is not given, only what ends by the crossing log's first LSN is sure to
   * precede it.
   */
  List<BackupSet> certain() {
    return forked ? upTo(log -> log.lsns().first()) : history;
  }

  boolean lacksForkPoints() {
    return entries.values().stream().anyMatch(log -> log.forks().point() == null);
  }

  /**
   * Also takes the earliest full that ends inside such a log, as the likeliest to precede the fork.
   */
  List<BackupSet> likely() {
    Map<String, NavigableSet<Lsn>> fulls = new HashMap<>();
    history.stream()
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

  /**
   * A log that a fork leaves midway is listed by its first part. This gives the sets as they really
   * are.
   */
  List<BackupSet> uncut(List<BackupSet> sets) {
    return wholeByPart.isEmpty()
        ? sets
        : sets.stream().map(set -> wholeByPart.getOrDefault(set, set)).toList();
  }

  private List<BackupSet> upTo(Function<BackupSet, Lsn> assumedPoint) {
    Map<String, Exit> exits = new HashMap<>();
    Lsn limit = null;
    for (BackupSet log = entries.get(tip); log != null; log = entries.get(log.forks().begins())) {
      Lsn point = log.forks().point() != null ? log.forks().point() : assumedPoint.apply(log);
      limit = limit == null || limit.isAfter(point) ? point : limit;
      if (log.forks().begins().equals(tip)
          || exits.putIfAbsent(log.forks().begins(), new Exit(limit, log)) != null) {
        break;
      }
    }
    List<BackupSet> sets = new ArrayList<>();
    for (BackupSet set : history) {
      Exit exit = exits.get(set.forks().ends());
      if (exit == null
          ? set.forks().ends().equals(tip)
          : !set.lsns().last().isAfter(exit.limit())) {
        sets.add(set);
      } else if (exit != null && leadsTo(set, exit.log())) {
        BackupSet part = set.cutAt(exit.log().lsns().first());
        wholeByPart.put(part, set);
        sets.add(part);
      }
    }
    return sets;
  }

  private static boolean leadsTo(BackupSet set, BackupSet crossing) {
    Lsn start = crossing.lsns().first();
    return set.isLog()
        && !set.bulkLogged()
        && overruns(set, crossing)
        && start.isAfter(set.lsns().first())
        && crossing.lsns().last().isAfter(start);
  }
}
