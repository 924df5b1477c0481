package dev.dbadesk.inventory.errorlog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** One pass through one file, which holds a bounded number of its lines. */
final class FileScan implements LogFiles.Sink {
  /**
   * How far a line's time may lie behind that of a line before it. A change of the clocks is within
   * it.
   */
  static final Duration DISORDER = Duration.ofHours(2);

  private final NavigableMap<LocalDateTime, UUID> digests = new TreeMap<>();
  private final Deque<LogLine> lines = new ArrayDeque<>();
  private final @Nullable UUID mark;
  private final int most;
  private boolean found;
  private boolean overflowed;

  /** With a mark it keeps the first lines after that; with none, the last of the file. */
  FileScan(@Nullable UUID mark, int most) {
    this.mark = mark;
    this.most = most;
  }

  @Override
  public void accept(LocalDateTime time, String source, String text) {
    UUID digest =
        UUID.nameUUIDFromBytes(
            (digests.get(time) + "\n" + time + "\n" + source + "\n" + text).getBytes(UTF_8));
    digests.put(time, digest);
    digests.headMap(time.minus(DISORDER)).clear();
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
