package dev.dbadesk.inventory.errorlog;

import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a log has gained. Times cannot tell, as they repeat and go back, so it looks for the
 * last line stored, in whichever file that now is, and takes what was written after it.
 */
record LogReader(LogFiles files, int most) {
  private static final int TRIES = 3;

  /**
   * Lines in the order in which they were written.
   *
   * @param behind whether more are waiting
   * @param gap whether the server no longer has the last line stored
   */
  record News(List<LogLine> lines, boolean behind, boolean gap) {}

  @FunctionalInterface
  private interface Walk {
    News through(List<Integer> newestFirst) throws SQLException;
  }

  /** The newest lines, for a first collection. */
  News latest(LocalDateTime since) throws SQLException {
    return steadily(
        numbers -> {
          List<LogLine> lines = new ArrayList<>();
          for (int number : numbers) {
            FileScan scan = scan(number, since, null, most - lines.size());
            lines.addAll(0, scan.lines());
            if (lines.size() == most || (number > 0 && scan.lines().isEmpty())) {
              break;
            }
          }
          return new News(lines, false, false);
        });
  }

  /**
   * The oldest lines after the mark. {@code since} must not be later than it or than any of them.
   */
  News after(UUID mark, LocalDateTime since) throws SQLException {
    FileScan current = scan(0, since, mark, most);
    if (current.foundMark()) {
      return new News(current.lines(), current.overflowed(), false);
    }
    return steadily(
        numbers -> {
          List<LogLine> lines = new ArrayList<>();
          boolean behind = false;
          for (int number : numbers) {
            FileScan scan = scan(number, since, mark, most);
            lines.addAll(0, scan.lines());
            behind |= scan.overflowed() || lines.size() > most;
            lines.subList(Math.min(most, lines.size()), lines.size()).clear();
            if (scan.foundMark()) {
              return new News(lines, behind, false);
            }
          }
          return new News(lines, behind, true);
        });
  }

  /** A cycle in the middle of a walk would show it one file twice. */
  private News steadily(Walk walk) throws SQLException {
    List<LogFiles.Archive> before = files.archives();
    for (int tries = 0; tries < TRIES; tries++) {
      News news =
          walk.through(
              Stream.concat(Stream.of(0), before.stream().map(LogFiles.Archive::number)).toList());
      List<LogFiles.Archive> after = files.archives();
      if (after.equals(before)) {
        return news;
      }
      before = after;
    }
    throw new SQLException(
        "The log was cycled each time it was read. The next collection will try again.");
  }

  private FileScan scan(int file, LocalDateTime since, @Nullable UUID mark, int room)
      throws SQLException {
    FileScan scan = new FileScan(since, mark, room);
    files.read(file, since.minus(FileScan.CONTEXT), scan);
    return scan;
  }
}
