package dev.dbadesk.restoreplan;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** What a restore point asks of the backups. */
sealed interface Goal {
  static Goal of(RestorePoint point) {
    if (point instanceof RestorePoint.Time time) {
      return new AtTime(time.at());
    }
    return point instanceof RestorePoint.Mark mark ? new AtMark(mark) : new End();
  }

  /** Whether the whole set can be restored without passing the point. */
  boolean precedes(BackupSet set);

  /** Whether the log runs up to the point or past it. */
  boolean isReachedBy(BackupSet log);

  /** Whether no later log can hold anything from before the point. */
  default boolean isSettledBy(BackupSet log) {
    return isReachedBy(log);
  }

  /**
   * Whether a restore that ends with {@code last} is at the point, given the lineage's logs that do
   * not end before it.
   */
  boolean isMet(BackupSet last, List<BackupSet> logs);

  String describe();

  /** As far as the backups go. */
  record End() implements Goal {
    @Override
    public boolean precedes(BackupSet set) {
      return true;
    }

    @Override
    public boolean isReachedBy(BackupSet log) {
      return false;
    }

    @Override
    public boolean isMet(BackupSet last, List<BackupSet> logs) {
      Lsn position = last.lsns().last();
      return logs.stream()
          .noneMatch(
              log -> log.lsns().last().isAfter(position) || log.lsns().first().isAfter(position));
    }

    @Override
    public String describe() {
      return "the latest point";
    }
  }

  /** A time on the source's clock. */
  record AtTime(LocalDateTime at) implements Goal {
    @Override
    public boolean precedes(BackupSet set) {
      return !set.finish().isAfter(at);
    }

    @Override
    public boolean isReachedBy(BackupSet log) {
      return !log.finish().isBefore(at);
    }

    /** What is committed while a log backup runs goes into the next one. */
    @Override
    public boolean isSettledBy(BackupSet log) {
      return isReachedBy(log) && (!log.start().isBefore(at) || precedes(log));
    }

    /** An empty log proves that nothing changed until it was taken. */
    @Override
    public boolean isMet(BackupSet last, List<BackupSet> logs) {
      Lsn position = last.lsns().last();
      return isReachedBy(last)
          || logs.stream()
              .anyMatch(
                  log ->
                      isReachedBy(log)
                          && log.lsns().first().equals(position)
                          && log.lsns().last().equals(position));
    }

    @Override
    public String describe() {
      return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(at);
    }
  }

  /** A marked transaction, found by its LSN. */
  record AtMark(RestorePoint.Mark mark) implements Goal {
    @Override
    public boolean precedes(BackupSet set) {
      return !isReachedBy(set);
    }

    @Override
    public boolean isReachedBy(BackupSet log) {
      return log.lsns().last().isAfter(mark.lsn());
    }

    @Override
    public boolean isMet(BackupSet last, List<BackupSet> logs) {
      return isReachedBy(last);
    }

    @Override
    public String describe() {
      return "the mark " + mark.name();
    }
  }
}
