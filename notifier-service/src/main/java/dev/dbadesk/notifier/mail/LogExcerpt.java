package dev.dbadesk.notifier.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A log that is small enough to mail: all of it, or its head and tail. */
record LogExcerpt(String text, boolean cut) {
  static final int MAX_BYTES = 5_000_000;
  private static final int ROOM_FOR_MARK = 100;

  static LogExcerpt read(Path log, int maxBytes) throws IOException {
    long size = Files.size(log);
    try (InputStream in = Files.newInputStream(log)) {
      if (size <= maxBytes) {
        return new LogExcerpt(new String(in.readNBytes(maxBytes), UTF_8), false);
      }
      int half = (maxBytes - ROOM_FOR_MARK) / 2;
      byte[] head = in.readNBytes(half);
      in.skipNBytes(size - 2L * half);
      byte[] tail = in.readNBytes(half);
      // Both cuts move to the start of a character.
      int headEnd = half - 1;
      while (headEnd > 0 && continuesCharacter(head[headEnd])) {
        headEnd--;
      }
      int tailStart = 0;
      while (tailStart < half && continuesCharacter(tail[tailStart])) {
        tailStart++;
      }
      long leftOut = size - headEnd - (half - tailStart);
      return new LogExcerpt(
          new String(head, 0, headEnd, UTF_8)
              + "\n\n["
              + leftOut
              + " bytes are left out here.]\n\n"
              + new String(tail, tailStart, half - tailStart, UTF_8),
          true);
    }
  }

  private static boolean continuesCharacter(byte value) {
    return (value & 0xC0) == 0x80;
  }
}
