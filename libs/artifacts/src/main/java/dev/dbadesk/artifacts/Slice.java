package dev.dbadesk.artifacts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Reads one stretch of an open file, and leaves the file open. */
final class Slice extends InputStream {
  private final FileChannel channel;
  private final long end;
  private long position;

  Slice(FileChannel channel, long offset, long length) {
    this.channel = channel;
    this.position = offset;
    this.end = offset + length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (position == end) {
      return length == 0 ? 0 : -1;
    }
    int count =
        channel.read(
            ByteBuffer.wrap(into, offset, (int) Math.min(length, end - position)), position);
    if (count < 0) {
      throw new java.io.EOFException("A stored file is shorter than it should be.");
    }
    position += count;
    return count;
  }
}
