package dev.dbadesk.artifacts;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;

/** A file on its way into the store. Closing it unsealed leaves nothing behind. */
public final class Draft implements AutoCloseable {
  private final ArtifactStore store;
  private final Path file;
  private final FileChannel channel;
  private final MessageDigest whole = Sha256.digest();
  private final byte[] buffer = new byte[64 << 10];
  private long size;

  Draft(ArtifactStore store, Path file) throws IOException {
    this.store = store;
    this.file = file;
    this.channel =
        FileChannel.open(
            file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  public long size() {
    return size;
  }

  /** Adds the content to the end, and returns that content's own SHA-256. */
  public String append(InputStream content) throws IOException {
    MessageDigest part = Sha256.digest();
    for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
      part.update(buffer, 0, count);
      whole.update(buffer, 0, count);
      ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
      while (bytes.hasRemaining()) {
        size += channel.write(bytes);
      }
    }
    return Sha256.hex(part);
  }

  /** Reads back a part of what was added. */
  public InputStream read(long offset, long length) {
    return new Slice(channel, offset, length);
  }

  /** Moves the file into the store, durably, and returns its SHA-256. */
  public String seal() throws IOException {
    String sha256 = Sha256.hex(whole);
    Path target = store.path(sha256);
    Path folder = requireNonNull(target.getParent());
    // A blob is synced before it gets its name, so a sound copy needs no second sync.
    if (!isCopiedAt(target)) {
      Files.createDirectories(folder);
      channel.force(false);
      Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    }
    // Even for a copy, whose writer may not have got this far.
    syncEntries(folder);
    return sha256;
  }

  private boolean isCopiedAt(Path target) {
    try {
      return Files.isRegularFile(target) && Files.mismatch(file, target) < 0;
    } catch (IOException unreadable) {
      return false;
    }
  }

  static void syncEntries(Path folder) {
    try (FileChannel entries = FileChannel.open(folder)) {
      entries.force(true);
    } catch (IOException unsupported) {
      // Windows and some network mounts cannot sync a directory.
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(file);
  }
}
