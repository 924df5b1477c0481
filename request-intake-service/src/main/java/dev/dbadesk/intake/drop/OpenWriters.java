package dev.dbadesk.intake.drop;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * Finds out, where Linux shows it, whether a local process such as Samba has a file open for
 * writing. A writer can pause where the file looks complete; an SMB server refuses the rename of an
 * open file, but a local disk does not.
 */
final class OpenWriters {
  private static final Path PROCESSES = Path.of("/proc");

  private OpenWriters() {}

  static boolean hold(Path file) throws IOException {
    if (!Files.isDirectory(PROCESSES)) {
      return false;
    }
    Path real = file.toRealPath();
    try (DirectoryStream<Path> processes = Files.newDirectoryStream(PROCESSES, "[0-9]*")) {
      for (Path process : processes) {
        if (writes(process, real)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean writes(Path process, Path file) {
    try (Stream<Path> descriptors = Files.list(process.resolve("fd"))) {
      return descriptors.anyMatch(descriptor -> isWriteHandleOn(descriptor, file));
    } catch (IOException | UncheckedIOException goneOrNotOurs) {
      return false;
    }
  }

  private static boolean isWriteHandleOn(Path descriptor, Path file) {
    try {
      // The link's own permissions are the mode in which the file was opened.
      return Files.readSymbolicLink(descriptor).equals(file)
          && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
              .contains(java.nio.file.attribute.PosixFilePermission.OWNER_WRITE);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
