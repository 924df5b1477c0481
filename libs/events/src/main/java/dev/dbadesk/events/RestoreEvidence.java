package dev.dbadesk.events;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;

/**
 * Everything that was seen of one database's restore, as far as it got.
 *
 * @param statements the T-SQL that was sent
 * @param checkOutput what DBCC CHECKDB said, a message a line
 * @param rowCounts by {@code schema.table}
 */
public record RestoreEvidence(
    int format,
    List<Backup> backups,
    List<String> statements,
    List<String> checkOutput,
    Map<String, Long> rowCounts) {
  public static final int FORMAT = 1;

  /** One backup set. Its id is the set's GUID, and its times are on the source's clock. */
  public record Backup(
      String id,
      String type,
      LocalDateTime finish,
      String firstLsn,
      String lastLsn,
      int position,
      List<String> paths) {}
}
