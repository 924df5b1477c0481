package dev.dbadesk.manifests;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** The files under test. */
final class Checkout {
  private Checkout() {}

  static Path file(String path) {
    return Path.of(System.getProperty("dbadesk.checkout")).resolve(path).normalize();
  }

  /** Copies a folder, with what its links lead to in their place. */
  static Path copy(String folder, Path to) throws IOException {
    Path from = file(folder);
    Files.createDirectories(to);
    try (Stream<Path> files = Files.walk(from, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    }
    return to;
  }
}
