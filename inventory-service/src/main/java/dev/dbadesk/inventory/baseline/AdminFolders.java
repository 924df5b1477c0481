package dev.dbadesk.inventory.baseline;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.ScriptRoot;
import dev.dbadesk.events.ApplyBaselinePayload;
import dev.dbadesk.tsql.NaturalOrder;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Finds the names and checksums of a baseline's scripts, as a request would freeze them. */
record AdminFolders(List<ScriptRoot> roots) {

  List<ApplyBaselinePayload.Script> scriptsOf(String name) throws IOException {
    List<Path> found =
        roots.stream().map(root -> root.path().resolve(name)).filter(Files::isDirectory).toList();
    if (found.size() != 1) {
      throw new IOException(name + " is in " + found.size() + " script roots, and must be in one.");
    }
    Path folder = found.get(0);
    List<ApplyBaselinePayload.Script> scripts = new ArrayList<>();
    for (String script : names(folder)) {
      try (InputStream content = Files.newInputStream(folder.resolve(script))) {
        scripts.add(new ApplyBaselinePayload.Script(script, Sha256.of(content)));
      }
    }
    if (scripts.isEmpty()) {
      throw new IOException(name + " holds no *.sql file.");
    }
    return scripts;
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files
          .filter(Files::isRegularFile)
          .map(
              file ->
                  folder
                      .relativize(file)
                      .toString()
                      .replace(folder.getFileSystem().getSeparator(), "/"))
          .filter(
              name ->
                  name.toLowerCase(Locale.ROOT).endsWith(".sql")
                      && !name.matches("(.*/)?(__MACOSX/|\\._).*"))
          .sorted(NaturalOrder.PATHS)
          .toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }
}
