package dev.dbadesk.intake.scripts;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.function.Supplier;

/** A read-only channel that throws once more than a budget has been read from it. */
final class BudgetedChannel implements SeekableByteChannel {
  private final SeekableByteChannel channel;
  private final Supplier<RuntimeException> overrun;
  private long budget;

  BudgetedChannel(SeekableByteChannel channel, long budget, Supplier<RuntimeException> overrun) {
    this.channel = channel;
    this.budget = budget;
    this.overrun = overrun;
  }

  void lift() {
    budget = Long.MAX_VALUE;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (budget < 0) {
      channel.close();
      throw overrun.get();
    }
    int count = channel.read(into);
    budget -= Math.max(count, 0);
    return count;
  }

  @Override
  public long position() throws IOException {
    return channel.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    channel.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return channel.isOpen();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
