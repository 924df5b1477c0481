package dev.dbadesk.intake.deploy;

import dev.dbadesk.artifacts.Draft;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.intake.scripts.ScriptFolder;
import dev.dbadesk.intake.scripts.SourceFile;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.ScriptFile;
import dev.dbadesk.tsql.TextEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;

/**
 * Copies each file of a release into a pack, once. Everything after reads the copy, so what is
 * checked is what runs.
 */
final class Packer {
  private final Draft pack;
  private final Map<String, Manifest.PackedFile> packed = new HashMap<>();

  Packer(Draft pack) {
    this.pack = pack;
  }

  Manifest.PackedFile add(SourceFile file) {
    return packed.computeIfAbsent(
        file.name(),
        name -> {
          ScriptFolder.check(file, pack.size());
          long offset = pack.size();
          try (InputStream content = new SourceStream(file)) {
            String sha256 = pack.append(content);
            TextEncoding encoding = TextEncoding.detect(name, () -> pack.read(offset, file.size()));
            return new Manifest.PackedFile(name, encoding.label(), sha256, offset, file.size());
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  ScriptFile open(Manifest.PackedFile file) {
    return file.open(() -> pack.read(file.offset(), file.length()));
  }

  /**
   * Holds a file to its stated size, and tells a fault of the user's file from one of the store.
   */
  private static final class SourceStream extends java.io.FilterInputStream {
    private final SourceFile file;
    private long left;

    SourceStream(SourceFile file) {
      super(openOrRefuse(file));
      this.file = file;
      this.left = file.size();
    }

    private static InputStream openOrRefuse(SourceFile file) {
      try {
        return file.bytes().open();
      } catch (IOException e) {
        throw unreadable(file, e);
      }
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      try {
        int count = in.read(into, offset, length);
        left -= Math.max(count, 0);
        if (left < 0 || (count < 0 && left > 0)) {
          throw new IOException(
              "it is not of its stated size, so it is damaged or still being written");
        }
        return count;
      } catch (IOException e) {
        throw unreadable(file, e);
      }
    }

    private static Problem unreadable(SourceFile file, IOException e) {
      String cause =
          e instanceof java.nio.file.FileSystemException
              ? "it is gone, or the desk has no access to it"
              : e.getMessage();
      return Problem.cannotRun(
          file.name() + " cannot be read: " + cause + ". Mend that and send the request again.");
    }
  }
}
