package dev.dbadesk.intake.watch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of a log, in whole lines unless one alone is longer than the limit. All places are in
 * bytes.
 *
 * @param next the offset to ask for next
 * @param size of the log so far
 */
public record LogSlice(String text, long offset, long next, long size) {
  static final int USUAL_BYTES = 64 << 10;
  static final int MOST_BYTES = 1 << 20;
  static final LogSlice EMPTY = new LogSlice("", 0, 0, 0);

  /** With no offset, the end of the log. */
  static LogSlice read(Path file, @Nullable Integer offset, int limit) throws IOException {
    try (FileChannel log = FileChannel.open(file)) {
      long size = log.size();
      long from = offset == null ? Math.max(0, size - limit) : Math.min(offset, size);
      byte[] bytes =
          Channels.newInputStream(log.position(from))
              .readNBytes((int) Math.min(limit, size - from));
      int end = endOf(bytes, bytes.length == limit);
      int start = offset == null && from > 0 ? startOf(bytes, end) : 0;
      return new LogSlice(
          new String(bytes, start, end - start, UTF_8), from + start, from + end, size);
    }
  }

  /** After the last line end. A line that is still being written is left for the next call. */
  private static int endOf(byte[] bytes, boolean full) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n') {
      end--;
    }
    if (end == 0 && full) {
      end = bytes.length - 1;
      while (end > 0 && isInsideCharacter(bytes[end])) {
        end--;
      }
    }
    return end;
  }

  private static int startOf(byte[] bytes, int end) {
    for (int at = 0; at < end - 1; at++) {
      if (bytes[at] == '\n') {
        return at + 1;
      }
    }
    int start = 0;
    while (start < end && isInsideCharacter(bytes[start])) {
      start++;
    }
    return start;
  }

  private static boolean isInsideCharacter(byte b) {
    return (b & 0xC0) == 0x80;
  }
}
