package dev.dbadesk.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A new instance's data file. It is slow to make, so a process makes it once and then copies it.
 */
final class Installation {
  private static byte @Nullable [] installed;

  private Installation() {}

  static void ensure(String name, Path dataDir) {
    Path file = dataDir.resolve("instance.mv.db");
    try {
      if (!Files.exists(file)) {
        Files.createDirectories(dataDir);
        byte[] bytes = installed(name, file, dataDir);
        Files.move(
            Files.write(dataDir.resolve("instance.new"), bytes),
            file,
            StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Sandbox " + name + " cannot write " + file, e);
    }
  }

  private static synchronized byte[] installed(String name, Path file, Path dataDir)
      throws IOException {
    if (installed == null) {
      new Server(name, dataDir, List.of(), List.of()).close();
      installed = Files.readAllBytes(file);
    }
    return installed;
  }
}
