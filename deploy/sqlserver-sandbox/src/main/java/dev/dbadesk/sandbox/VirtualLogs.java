package dev.dbadesk.sandbox;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The virtual log files of a database's logs, which follow the documented rules of growth. */
final class VirtualLogs {
  private static final long SMALL = 64L * DataFile.PAGES_PER_MB;
  private static final long LARGE = 1024L * DataFile.PAGES_PER_MB;

  private VirtualLogs() {}

  /** Each one's size in pages. A log that was never resized is as its creation left it. */
  private static List<Long> sizes(Session s, Database db, DataFile log) {
    Object stored =
        s.store.scalar("SELECT vlfs FROM files WHERE db = ? AND id = ?", db.id, log.id());
    return stored == null
        ? split(log.pages(), count(log.pages()))
        : Stream.of(stored.toString().split(",", -1)).map(Long::valueOf).toList();
  }

  private static int count(long pages) {
    return pages < SMALL ? 4 : pages <= LARGE ? 8 : 16;
  }

  private static List<Long> split(long pages, int count) {
    List<Long> sizes = new ArrayList<>(Collections.nCopies(count - 1, pages / count));
    sizes.add(pages / count + pages % count);
    return sizes;
  }

  static void resize(Session s, Database db, DataFile log, long pages) {
    List<Long> sizes = new ArrayList<>();
    long left = pages;
    for (long size : sizes(s, db, log)) {
      if (left > 0) {
        sizes.add(Math.min(size, left));
        left -= size;
      }
    }
    if (left > 0) {
      boolean single = left * 8 < log.pages() || (left <= SMALL && s.server.machine.major() >= 16);
      sizes.addAll(split(left, single ? 1 : count(left)));
    }
    s.store.update(
        "UPDATE files SET vlfs = ? WHERE db = ? AND id = ?",
        sizes.stream().map(String::valueOf).collect(Collectors.joining(",")),
        db.id,
        log.id());
  }

  /** The rows of sys.dm_db_log_info and DBCC LOGINFO. Only the first is ever active. */
  static List<Facts> of(Session s, Database db) {
    List<Facts> rows = new ArrayList<>();
    for (DataFile log : DataFile.of(s, db).stream().filter(f -> f.type().equals("L")).toList()) {
      long offset = DataFile.PAGE;
      for (long pages : sizes(s, db, log)) {
        int active = rows.isEmpty() ? 1 : 0;
        rows.add(
            new Facts()
                .put("database_id", db.id)
                .put("file_id", log.id())
                .put("RecoveryUnitId CreateLSN", 0)
                .put("vlf_begin_offset StartOffset", offset)
                .put("vlf_size_mb", (double) pages / DataFile.PAGES_PER_MB)
                .put("FileSize", pages * DataFile.PAGE)
                .put("vlf_active vlf_sequence_number FSeqNo", active)
                .put("vlf_status Status", 2 * active)
                .put("vlf_parity Parity", 64 * active));
        offset += pages * DataFile.PAGE;
      }
    }
    return rows;
  }
}
