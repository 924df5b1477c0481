package dev.dbadesk.stack.host;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/**
 * An unpacked archive, which is never written to. It holds each library once, but a service looks
 * for its libraries beside its own jar, so each start lays the services out in the home.
 */
public final class Installation {
  private final Path services;

  Installation(Path root) {
    this.services = root.resolve("services");
  }

  /** Empty in a source tree. */
  public static Optional<Installation> find() {
    return Optional.of(new Installation(Checkout.root()))
        .filter(found -> Files.isDirectory(found.services.resolve("lib")));
  }

  /** Replaces the folder with one that has a runnable folder for each module. */
  public void layOut(Path folder, List<String> modules) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
    // Copied first, because a link cannot reach into another file system.
    List<Path> libraries = copy(services.resolve("lib"), folder.resolve("lib"));
    for (String module : modules) {
      copy(services.resolve(module), folder.resolve(module));
      Path own = Files.createDirectories(folder.resolve(module).resolve("lib/main"));
      for (Path library : libraries) {
        Path link = own.resolve(library.getFileName());
        try {
          Files.createLink(link, library);
        } catch (IOException | UnsupportedOperationException noLinksHere) {
          Files.copy(library, link);
        }
      }
    }
  }

  /** Copies content only: Windows would not delete a copy that was read-only too. */
  private static List<Path> copy(Path from, Path to) throws IOException {
    List<Path> copies = new ArrayList<>();
    try (Stream<Path> tree = Files.walk(from)) {
      for (Path file : tree.filter(Files::isRegularFile).toList()) {
        Path copy = to.resolve(from.relativize(file));
        Files.createDirectories(copy.getParent());
        try (InputStream content = Files.newInputStream(file)) {
          Files.copy(content, copy);
        }
        copies.add(copy);
      }
    }
    return copies;
  }
}
