package dev.dbadesk.stack.pipeline;

import dev.dbadesk.stack.host.StackException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Zips a folder so that the same files give the same bytes, which an Idempotency-Key demands. */
public final class FolderZip {
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  private FolderZip() {}

  /** Returns the number of files. */
  public static int write(Path folder, Path zip) throws IOException {
    Path root = folder.toRealPath();
    Map<String, Path> files = new TreeMap<>();
    // The desk takes a lone top folder for the release. Without this one, it would take a lone
    // subfolder, and the scripts' names would change on the day that a second one is added.
    collect(root, Objects.toString(root.getFileName(), "release") + "/", files);
    if (files.isEmpty()) {
      throw new StackException(folder + " is empty. Give the folder that holds the scripts.");
    }
    try (var out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(zip)))) {
      for (Map.Entry<String, Path> file : files.entrySet()) {
        ZipEntry entry = new ZipEntry(file.getKey());
        entry.setTimeLocal(FIXED_TIME);
        out.putNextEntry(entry);
        Files.copy(file.getValue(), out);
      }
    }
    return files.size();
  }

  private static void collect(Path folder, String prefix, Map<String, Path> files)
      throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      for (Path child : children.filter(child -> !child.endsWith(".git")).toList()) {
        String name = prefix + child.getFileName();
        if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
          collect(child, name + "/", files);
        } else if (Files.isRegularFile(child, LinkOption.NOFOLLOW_LINKS)) {
          files.put(name, child);
        } else {
          throw new StackException(
              child + " is a link or a special file. Put a plain copy in its place.");
        }
      }
    }
  }
}
