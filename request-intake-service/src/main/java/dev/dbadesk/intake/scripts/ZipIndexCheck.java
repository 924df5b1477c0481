package dev.dbadesk.intake.scripts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;

/**
 * Holds a zip's index to the rest of the zip. No checksum covers the index, and the library reads
 * it only up to the first damage, so a release could lose or rename scripts unnoticed.
 */
final class ZipIndexCheck {
  private static final int END_SIGNATURE = 0x06054B50;
  private static final int END_BYTES = 22;
  private static final int END_COUNT = 10;
  private static final int ZIP64_LOCATOR_SIGNATURE = 0x07064B50;
  private static final int ZIP64_LOCATOR_BYTES = 20;
  private static final int ZIP64_LOCATOR_OFFSET = 8;
  private static final int ZIP64_END_COUNT = 32;
  private static final int HEADER_BYTES = 30;
  private static final int HEADER_NAME_LENGTH = 26;
  private static final int SHORT = 0xFFFF;

  private final FileChannel zip;

  ZipIndexCheck(FileChannel zip) {
    this.zip = zip;
  }

  boolean passes(List<ZipArchiveEntry> entries) throws IOException {
    // Entries that share their bytes would have them unpacked over and over.
    long unclaimed = zip.size();
    for (ZipArchiveEntry entry : entries) {
      unclaimed -= entry.getCompressedSize();
      if (unclaimed < 0 || !hasItsName(entry)) {
        return false;
      }
    }
    return states(entries.size());
  }

  private boolean hasItsName(ZipArchiveEntry entry) throws IOException {
    byte[] name = entry.getRawName();
    ByteBuffer header = read(entry.getLocalHeaderOffset(), HEADER_BYTES + name.length);
    byte[] own = new byte[name.length];
    header.get(HEADER_BYTES, own);
    return (header.getShort(HEADER_NAME_LENGTH) & SHORT) == name.length
        && spelling(own).equals(spelling(name));
  }

  private static String spelling(byte[] name) {
    return new String(name, ISO_8859_1).replace('\\', '/');
  }

  /** Whether the record at the zip's end gives this count. A comment may follow that record. */
  private boolean states(int count) throws IOException {
    int length = (int) Math.min(zip.size(), ZIP64_LOCATOR_BYTES + END_BYTES + SHORT);
    ByteBuffer tail = read(zip.size() - length, length);
    int end = length - END_BYTES;
    while (end >= 0 && tail.getInt(end) != END_SIGNATURE) {
      end--;
    }
    int locator = end - ZIP64_LOCATOR_BYTES;
    if (locator >= 0 && tail.getInt(locator) == ZIP64_LOCATOR_SIGNATURE) {
      long zip64End = tail.getLong(locator + ZIP64_LOCATOR_OFFSET);
      return read(zip64End + ZIP64_END_COUNT, Long.BYTES).getLong(0) == count;
    }
    return end >= 0 && tail.getShort(end + END_COUNT) == (short) count;
  }

  private ByteBuffer read(long position, int length) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    while (bytes.hasRemaining()) {
      if (position < 0
          || position > zip.size()
          || zip.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException();
      }
    }
    return bytes;
  }
}
