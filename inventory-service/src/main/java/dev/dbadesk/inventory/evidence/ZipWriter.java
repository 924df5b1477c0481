package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Streams a zip, as PKWARE's APPNOTE lays it out, with ZIP64 where it is needed. The libraries'
 * writers hold every entry in memory until the end, and a year of a large estate has a million;
 * this one spools its directory.
 */
final class ZipWriter {
  private static final int LOCAL_HEADER = 0x04034B50;
  private static final int DESCRIPTOR = 0x08074B50;
  private static final int DIRECTORY_HEADER = 0x02014B50;
  private static final int END_64 = 0x06064B50;
  private static final int END_64_LOCATOR = 0x07064B50;
  private static final int END = 0x06054B50;
  private static final short VERSION = 20;
  private static final short VERSION_64 = 45;
  private static final short SIZES_FOLLOW_AND_UTF_8 = 0x0808;
  private static final short DEFLATED = 8;
  private static final short EXTRA_64 = 1;
  private static final long MAX_32 = 0xFFFFFFFFL;
  private static final int MAX_16 = 0xFFFF;

  /** Writes one file's bytes, and leaves the stream open. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private record Entry(long offset, long crc, long packed, long size) {}

  private final OutputStream out;
  private final Spool directory;
  private final int dosTime;
  private long offset;
  private long entries;

  ZipWriter(OutputStream out, Spool directory, LocalDateTime time) {
    this.out = new BufferedOutputStream(out, 64 << 10);
    this.directory = directory;
    this.dosTime =
        ((time.getYear() - 1980) << 25)
            | (time.getMonthValue() << 21)
            | (time.getDayOfMonth() << 16)
            | (time.getHour() << 11)
            | (time.getMinute() << 5)
            | (time.getSecond() >> 1);
  }

  void add(String path, Content content) throws IOException {
    byte[] name = path.getBytes(UTF_8);
    long start = offset;
    send(
        record(LOCAL_HEADER, name)
            .putShort(VERSION)
            .putShort(SIZES_FOLLOW_AND_UTF_8)
            .putShort(DEFLATED)
            .putInt(dosTime)
            .putInt(0)
            .putInt(0)
            .putInt(0)
            .putShort((short) name.length)
            .putShort((short) 0)
            .put(name));
    Entry entry = deflate(start, content);
    offset += entry.packed();
    ByteBuffer descriptor = record(DESCRIPTOR).putInt((int) entry.crc());
    send(
        Math.max(entry.packed(), entry.size()) >= MAX_32
            ? descriptor.putLong(entry.packed()).putLong(entry.size())
            : descriptor.putInt((int) entry.packed()).putInt((int) entry.size()));
    list(name, entry);
  }

  /** Writes the directory. Without it, as after a failure, the download does not open as a zip. */
  void finish() throws IOException {
    long start = offset;
    long size = directory.copyTo(out);
    offset += size;
    if (entries >= MAX_16 || offset >= MAX_32) {
      long end64 = offset;
      send(
          record(END_64)
              .putLong(44)
              .putShort(VERSION_64)
              .putShort(VERSION_64)
              .putInt(0)
              .putInt(0)
              .putLong(entries)
              .putLong(entries)
              .putLong(size)
              .putLong(start));
      send(record(END_64_LOCATOR).putInt(0).putLong(end64).putInt(1));
    }
    short count = (short) Math.min(entries, MAX_16);
    send(
        record(END)
            .putInt(0)
            .putShort(count)
            .putShort(count)
            .putInt(narrow(size))
            .putInt(narrow(start))
            .putShort((short) 0));
    out.flush();
  }

  private Entry deflate(long start, Content content) throws IOException {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      CRC32 crc = new CRC32();
      DeflaterOutputStream packed = new DeflaterOutputStream(out, deflater);
      content.writeTo(new CheckedOutputStream(packed, crc));
      packed.finish();
      return new Entry(start, crc.getValue(), deflater.getBytesWritten(), deflater.getBytesRead());
    } finally {
      deflater.end();
    }
  }

  private void list(byte[] name, Entry entry) throws IOException {
    long[] wide =
        LongStream.of(entry.size(), entry.packed(), entry.offset())
            .filter(value -> value >= MAX_32)
            .toArray();
    short version = wide.length == 0 ? VERSION : VERSION_64;
    ByteBuffer header =
        record(DIRECTORY_HEADER, name)
            .putShort(version)
            .putShort(version)
            .putShort(SIZES_FOLLOW_AND_UTF_8)
            .putShort(DEFLATED)
            .putInt(dosTime)
            .putInt((int) entry.crc())
            .putInt(narrow(entry.packed()))
            .putInt(narrow(entry.size()))
            .putShort((short) name.length)
            .putShort((short) (wide.length == 0 ? 0 : 4 + wide.length * Long.BYTES))
            // No comment, the first disk, and no attributes.
            .put(new byte[10])
            .putInt(narrow(entry.offset()))
            .put(name);
    if (wide.length > 0) {
      header.putShort(EXTRA_64).putShort((short) (wide.length * Long.BYTES));
      LongStream.of(wide).forEach(header::putLong);
    }
    directory.out().write(bytesOf(header));
    entries++;
  }

  private void send(ByteBuffer record) throws IOException {
    out.write(bytesOf(record));
    offset += record.position();
  }

  private static ByteBuffer record(int signature, byte... name) {
    return ByteBuffer.allocate(80 + name.length).order(ByteOrder.LITTLE_ENDIAN).putInt(signature);
  }

  private static byte[] bytesOf(ByteBuffer record) {
    byte[] bytes = new byte[record.position()];
    record.get(0, bytes);
    return bytes;
  }

  private static int narrow(long value) {
    return (int) Math.min(value, MAX_32);
  }
}
