package dev.dbadesk.inventory.recovery;

import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.BackupType;
import dev.dbadesk.restoreplan.Device;
import dev.dbadesk.restoreplan.Lsn;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One database's backups, oldest first, and the gaps between its logs.
 *
 * @param truncated whether the period holds older backups than these
 */
public record Timeline(
    Recoverability database, List<Entry> backups, List<LogGap> gaps, boolean truncated) {
  /** One backup. Its LSNs are text, as they outgrow JavaScript's numbers. */
  public record Entry(
      String id,
      String instance,
      String type,
      Instant startedAt,
      Instant finishedAt,
      String firstLsn,
      String lastLsn,
      @Nullable String fork,
      boolean copyOnly,
      long sizeBytes,
      List<String> files,
      @Nullable String fault) {}

  /**
   * Log that no usable backup holds.
   *
   * @param to the end of the full or differential from which restores work again; absent until
   *     there is one
   */
  public record LogGap(Instant from, @Nullable Instant to, String fromLsn, String toLsn) {}

  static Entry entry(Backup backup, boolean otherTools) {
    BackupSet set = backup.plannable(otherTools);
    return new Entry(
        set.id(),
        backup.instance(),
        set.type().name().toLowerCase(Locale.ROOT),
        set.start().toInstant(ZoneOffset.UTC),
        backup.finishedAt(),
        set.lsns().first().toString(),
        set.lsns().last().toString(),
        set.forks().last(),
        set.copyOnly(),
        backup.sizeBytes(),
        set.media().devices().stream().map(Device::path).toList(),
        set.fault().orElse(null));
  }

  static List<LogGap> gaps(List<BackupSet> sets) {
    List<BackupSet> usable = sets.stream().filter(set -> set.fault().isEmpty()).toList();
    List<BackupSet> bases =
        usable.stream()
            .filter(set -> set.type() != BackupType.LOG)
            .sorted(Comparator.comparing(set -> set.lsns().last()))
            .toList();
    Map<String, BackupSet> furthest = new HashMap<>();
    bases.forEach(base -> furthest.putIfAbsent(String.valueOf(base.forks().last()), base));
    List<LogGap> gaps = new ArrayList<>();
    for (BackupSet log :
        usable.stream()
            .filter(set -> set.type() == BackupType.LOG)
            .sorted(Comparator.comparing(set -> set.lsns().first()))
            .toList()) {
      Lsn first = log.lsns().first();
      BackupSet before = furthest.get(String.valueOf(log.forks().first()));
      if (before != null && first.isAfter(before.lsns().last())) {
        Instant mended =
            bases.stream()
                .filter(
                    base ->
                        Objects.equals(base.forks().last(), log.forks().last())
                            && !first.isAfter(base.lsns().last()))
                .findFirst()
                .map(Timeline::end)
                .orElse(null);
        gaps.add(
            new LogGap(end(before), mended, before.lsns().last().toString(), first.toString()));
      }
      furthest.merge(
          String.valueOf(log.forks().last()),
          log,
          (known, next) ->
              known.type() == BackupType.LOG && known.lsns().last().isAfter(next.lsns().last())
                  ? known
                  : next);
    }
    return gaps;
  }

  private static Instant end(BackupSet set) {
    return set.finish().toInstant(ZoneOffset.UTC);
  }
}
