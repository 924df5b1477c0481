package dev.dbadesk.restoreplan;

import java.time.LocalDateTime;
import java.util.List;

/** Backups in the order to restore them: a full, perhaps a differential, then logs. */
public record Chain(List<BackupSet> sets, RestorePoint point) {
  public Chain {
    sets = List.copyOf(sets);
    if (sets.isEmpty()) {
      throw new IllegalArgumentException("A chain starts with a full backup.");
    }
  }

  public BackupSet last() {
    return sets.get(sets.size() - 1);
  }

  /** The time that the restored database shows, on the source's clock. */
  public LocalDateTime reaches() {
    if (point instanceof RestorePoint.Time time) {
      return time.at();
    }
    return point instanceof RestorePoint.Mark mark ? mark.at() : last().finish();
  }
}
