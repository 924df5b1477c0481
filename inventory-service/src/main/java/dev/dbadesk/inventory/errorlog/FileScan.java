package dev.dbadesk.inventory.errorlog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One pass through one file, which holds a bounded number of its lines. */
final class FileScan implements LogFiles.Sink {
  /**
   * How much of the file before a line goes into its digest. A line that recurs when the clocks go
   * back has its twin, or its own file's header, within it.
   */
  static final Duration CONTEXT = Duration.ofHours(1);

  private final NavigableMap<LocalDateTime, Long> hashesByTime = new TreeMap<>();
  private final Deque<LogLine> lines = new ArrayDeque<>();
  private final LocalDateTime since;
  private final @Nullable UUID mark;
  private final int most;
  private long contextSum;
  private boolean found;
  private boolean overflowed;

  /** With a mark it keeps the first lines after that; with none, the last of the file. */
  FileScan(LocalDateTime since, @Nullable UUID mark, int most) {
    this.since = since;
    this.mark = mark;
    this.most = most;
  }

  @Override
  public void accept(LocalDateTime time, String source, String text) {
    UUID digest = digest(time, source + "\n" + text);
    if (time.isBefore(since)) {
      return;
    }
    if (!found && digest.equals(mark)) {
      found = true;
      overflowed = false;
      lines.clear();
      return;
    }
    lines.add(new LogLine(time, source, text, digest));
    if (lines.size() > most) {
      overflowed = true;
      if (mark == null) {
        lines.removeFirst();
      } else {
        lines.removeLast();
      }
    }
  }

  /** A sum, so that lines can be taken out again as they grow too old. */
  private UUID digest(LocalDateTime time, String line) {
    long hash =
        UUID.nameUUIDFromBytes((time + "\n" + line).getBytes(UTF_8)).getLeastSignificantBits();
    Map<LocalDateTime, Long> old = hashesByTime.headMap(time.minus(CONTEXT));
    contextSum += hash - old.values().stream().mapToLong(Long::longValue).sum();
    old.clear();
    hashesByTime.merge(time, hash, Long::sum);
    return new UUID(contextSum, hash);
  }

  List<LogLine> lines() {
    return List.copyOf(lines);
  }

  boolean foundMark() {
    return found;
  }

  boolean overflowed() {
    return overflowed;
  }
}
