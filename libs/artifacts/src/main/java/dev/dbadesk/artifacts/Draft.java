package dev.dbadesk.artifacts;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file on its way into the store. It stays in memory while it is small, and closing it unsealed
 * leaves nothing behind.
 */
public final class Draft implements AutoCloseable {
  private static final int MOST_IN_MEMORY = 256 << 10;
  private static final int FIRST_ROOM = 4 << 10;

  private final ArtifactStore store;
  private final Path file;
  private final MessageDigest whole = Sha256.digest();

  /** The content, until there is a channel. From then on it is only the way there. */
  private byte[] buffer = new byte[FIRST_ROOM];

  private @Nullable FileChannel channel;
  private long size;

  Draft(ArtifactStore store, Path file) {
    this.store = store;
    this.file = file;
  }

  public long size() {
    return size;
  }

  /** Adds the content to the end, and returns that content's own SHA-256. */
  public String append(InputStream content) throws IOException {
    MessageDigest part = Sha256.digest();
    while (true) {
      int at = makeRoom();
      int count = content.read(buffer, at, buffer.length - at);
      if (count < 0) {
        return Sha256.hex(part);
      }
      part.update(buffer, at, count);
      whole.update(buffer, at, count);
      if (channel != null) {
        write(channel, count);
      }
      size += count;
    }
  }

  /** Returns where in the buffer the next bytes go. */
  private int makeRoom() throws IOException {
    if (channel == null && size == buffer.length) {
      if (size < MOST_IN_MEMORY) {
        buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      } else {
        onDisk();
        // A reader may still be going through the old one.
        buffer = new byte[buffer.length];
      }
    }
    return channel == null ? (int) size : 0;
  }

  private FileChannel onDisk() throws IOException {
    if (channel == null) {
      channel =
          FileChannel.open(
              file,
              StandardOpenOption.CREATE_NEW,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE);
      write(channel, (int) size);
    }
    return channel;
  }

  private void write(FileChannel to, int count) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(buffer, 0, count);
    while (bytes.hasRemaining()) {
      to.write(bytes);
    }
  }

  /** Reads back a part of what was added. */
  public InputStream read(long offset, long length) {
    return channel == null
        ? new ByteArrayInputStream(buffer, (int) offset, (int) length)
        : new Slice(channel, offset, length);
  }

  /** Moves the file into the store, durably, and returns its SHA-256. */
  public String seal() throws IOException {
    String sha256 = Sha256.hex(whole);
    Path target = store.path(sha256);
    Path folder = requireNonNull(target.getParent());
    // A blob is synced before it gets its name, so a sound copy needs no second sync.
    boolean copied = isCopiedAt(target);
    if (!copied) {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      onDisk().force(false);
      Files.move(file, target, StandardCopyOption.ATOMIC_MOVE);
    }
    // Even for a copy, whose writer may not have got this far.
    if (!copied || !store.wasSynced(sha256)) {
      syncEntries(folder);
      store.synced(sha256);
    }
    return sha256;
  }

  private boolean isCopiedAt(Path target) {
    try {
      if (!Files.isRegularFile(target) || Files.size(target) != size) {
        return false;
      }
      return channel == null
          ? ByteBuffer.wrap(Files.readAllBytes(target))
              .equals(ByteBuffer.wrap(buffer, 0, (int) size))
          : Files.mismatch(file, target) < 0;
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
    if (channel != null) {
      channel.close();
      Files.deleteIfExists(file);
    }
  }
}
