package dev.dbadesk.executor.maintenance;

import dev.dbadesk.service.Wording;

/** One file of a database's log. Sizes are in pages, and a {@code maxPages} of -1 sets no limit. */
record LogFile(int id, String name, long pages, long maxPages) {
  static final long PAGES_PER_MB = 128;
  private static final long LARGEST_MB = 2L << 20;

  boolean hasReached(long mb) {
    return pages >= mb * PAGES_PER_MB;
  }

  long limitMb() {
    return maxPages < 0 ? LARGEST_MB : Math.min(LARGEST_MB, maxPages / PAGES_PER_MB);
  }

  static String words(long mb) {
    return Wording.number(mb) + " MB";
  }
}
