package dev.dbadesk.inventory.audit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * A copy of every entry's hash, outside the database. Entry n has line n, and lines are of one
 * length, so replicas that write at once write the same bytes to the same place.
 */
@Singleton
class Anchor {
  private static final int HASH = 64;
  private static final int LINE = HASH + 1;

  private final Path file;

  Anchor(@ConfigProperty(name = "dbadesk.audit.anchor-file") Path file) {
    this.file = file;
  }

  /** How many entries it holds. A line cut short by a crash is not one, and is written again. */
  long size() throws IOException {
    try {
      return Files.size(file) / LINE;
    } catch (NoSuchFileException e) {
      return 0;
    }
  }

  /** Adds those of these entries that follow its last without a gap, and says how many that was. */
  int extend(List<Head> heads) throws IOException {
    long size = size();
    StringBuilder lines = new StringBuilder();
    int added = 0;
    for (Head head : heads) {
      if (head.seq() == size + added + 1 && head.hash().matches("[0-9a-f]{64}")) {
        lines.append(head.hash()).append('\n');
        added++;
      }
    }
    if (added > 0) {
      Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
      try (FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
        ByteBuffer bytes = ByteBuffer.wrap(lines.toString().getBytes(US_ASCII));
        while (bytes.hasRemaining()) {
          channel.write(bytes, size * LINE + bytes.position());
        }
        channel.force(false);
      }
    }
    return added;
  }

  /** The hashes that it holds now, in order. Close the stream. */
  @SuppressWarnings("StreamResourceLeak")
  Stream<String> hashes() throws IOException {
    long size = size();
    // Any byte is a character in this encoding, so a damaged line is a mismatch and not an error.
    return size == 0 ? Stream.empty() : Files.lines(file, ISO_8859_1).limit(size);
  }
}
