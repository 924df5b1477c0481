package dev.dbadesk.restoreplan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;

/** The fulls and differentials that a restore can start from. */
final class Bases {
  /** The furthest; of equals, a full before a differential and a regular one before a copy. */
  private static final Comparator<BackupSet> BEST =
      Comparator.comparing((BackupSet set) -> set.lsns().last())
          .thenComparing(set -> set.type() == BackupType.FULL)
          .thenComparing(set -> !set.copyOnly())
          .thenComparing(BackupSet::id, Comparator.reverseOrder());

  private static final BinaryOperator<BackupSet> BETTER =
      BinaryOperator.maxBy(Comparator.comparing(BackupSet::isUsable).thenComparing(BEST));

  private final List<BackupSet> candidates;
  private final Map<String, BackupSet> fullsById = new HashMap<>();
  private final Map<Lsn, BackupSet> fullsByCheckpoint = new HashMap<>();
  private final Map<Lsn, BackupSet> fullsByFirst = new HashMap<>();

  /** An id names a base on any fork of {@code history}; an LSN only along the lineage. */
  Bases(List<BackupSet> lineage, List<BackupSet> history) {
    this.candidates = lineage.stream().filter(set -> !set.isLog()).toList();
    for (BackupSet set : history) {
      if (canBeBase(set)) {
        fullsById.merge(set.id(), set, BETTER);
      }
    }
    for (BackupSet set : candidates) {
      if (canBeBase(set)) {
        fullsByFirst.merge(set.lsns().first(), set, BETTER);
        if (set.lsns().checkpoint() != null) {
          fullsByCheckpoint.merge(set.lsns().checkpoint(), set, BETTER);
        }
      }
    }
  }

  private static boolean canBeBase(BackupSet set) {
    return set.type() == BackupType.FULL && !set.copyOnly();
  }

  /** A full, or a full and its differential; empty if there is none. */
  List<BackupSet> furthest(Predicate<BackupSet> earlyEnough) {
    return candidates.stream()
        .filter(set -> earlyEnough.test(set) && set.isUsable())
        .map(
            set ->
                set.type() == BackupType.FULL
                    ? List.of(set)
                    : baseOf(set)
                        .filter(BackupSet::isUsable)
                        .map(full -> List.of(full, set))
                        .orElse(List.of()))
        .filter(start -> !start.isEmpty())
        .max(Comparator.comparing(start -> start.get(start.size() - 1), BEST))
        .orElse(List.of());
  }

  /** A sound differential beyond an LSN whose full is not known at all. */
  Optional<BackupSet> orphanAfter(Lsn position) {
    return candidates.stream()
        .filter(
            set ->
                set.type() == BackupType.DIFFERENTIAL
                    && set.lsns().last().isAfter(position)
                    && set.isUsable()
                    && baseOf(set).isEmpty())
        .max(BEST);
  }

  private Optional<BackupSet> baseOf(BackupSet differential) {
    if (differential.differentialBaseId() != null) {
      return Optional.ofNullable(fullsById.get(differential.differentialBaseId()));
    }
    Lsns lsns = differential.lsns();
    // Microsoft documents the base's first LSN here, and recorded histories show its checkpoint.
    return Optional.ofNullable(
            lsns.differentialBase() != null ? lsns.differentialBase() : lsns.databaseBackup())
        .map(base -> fullsByCheckpoint.getOrDefault(base, fullsByFirst.get(base)))
        .filter(full -> !full.lsns().last().isAfter(lsns.last()));
  }
}
