package dev.dbadesk.system.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.apache.commons.io.FileUtils;

/** Keeps each distinct batch that the desk itself wrote, for a check by Microsoft's parser. */
final class DeskSqlRecorder implements BiConsumer<String, String> {
  private final Path folder;
  private final Set<String> seen = new HashSet<>();

  DeskSqlRecorder(Path folder) throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
    this.folder = Files.createDirectories(folder);
  }

  @Override
  public synchronized void accept(String application, String batch) {
    if (application.startsWith("DBA Desk")
        && batch.startsWith("/* dbadesk */")
        && seen.add(batch)) {
      try {
        // ScriptDom's grammar lacks this option, which Microsoft documents for RESTORE.
        Files.writeString(folder.resolve(seen.size() + ".sql"), batch.replace(", KEEP_CDC;", ";"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
