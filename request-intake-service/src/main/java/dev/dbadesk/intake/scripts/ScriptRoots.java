package dev.dbadesk.intake.scripts;

import dev.dbadesk.estate.ScriptRoot;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the folder that a typed path means, and never lets a path or a link lead out of the script
 * roots.
 */
public final class ScriptRoots {
  private record Start(Path root, List<String> rest) {}

  private final List<ScriptRoot> roots;

  public ScriptRoots(List<ScriptRoot> roots) {
    this.roots = roots;
  }

  /** A path without the quotes that Explorer's "Copy as path" adds. */
  public static String unquoted(String typed) {
    return typed.replaceAll("^[\"'\\u201C]|[\"'\\u201D]$", "").strip();
  }

  public ScriptFolder open(String typed) {
    String path = unquoted(typed).replaceFirst("(?i)^\\\\\\\\\\?\\\\(UNC(?=\\\\))?", "");
    try {
      return new ScriptFolder(list(locate(path)), "");
    } catch (FileSystemLoopException e) {
      throw Problem.cannotRun("A link in " + path + " leads round in a circle. Remove it.");
    } catch (IOException | InvalidPathException e) {
      throw Problem.cannotRun(
          "The folder "
              + path
              + " cannot be read: "
              + e
              + ". Check that the desk has access to it.");
    }
  }

  private Path locate(String path) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Start start : starts(path)) {
      descend(start, path).filter(folder -> !found.contains(folder)).ifPresent(found::add);
    }
    if (found.size() > 1) {
      throw Problem.cannotRun(path + " is in more than one script root. Give its full path.");
    }
    if (found.isEmpty()) {
      throw Problem.cannotRun(
          "The folder " + path + " does not exist, so there are no scripts. Check the path.");
    }
    if (!Files.isDirectory(found.get(0))) {
      throw Problem.cannotRun(path + " is a file. Give the folder that holds the scripts.");
    }
    return found.get(0);
  }

  /**
   * Where to look: every root for a relative path, else the root with the longest name that fits.
   */
  private List<Start> starts(String path) {
    List<String> segments = withoutParents(path);
    if (!Names.isAbsolute(path) && !roots.isEmpty()) {
      return roots.stream().map(root -> new Start(root.path(), segments)).toList();
    }
    List<String> folded = segments.stream().map(Names::fold).toList();
    List<Start> starts = new ArrayList<>();
    for (ScriptRoot root : roots) {
      Stream.concat(Stream.of(root.path().toString()), root.aliases().stream())
          .map(name -> Names.segments(Names.fold(name)))
          .filter(name -> Collections.indexOfSubList(folded, name) == 0)
          .forEach(
              name ->
                  starts.add(
                      new Start(root.path(), segments.subList(name.size(), segments.size()))));
    }
    return List.of(
        starts.stream()
            .min(Comparator.comparingInt(start -> start.rest().size()))
            .orElseThrow(() -> outside(path)));
  }

  private List<String> withoutParents(String path) {
    List<String> kept = new ArrayList<>();
    for (String segment : Names.segments(path)) {
      if (!segment.equals("..")) {
        kept.add(segment);
      } else if (kept.isEmpty()) {
        throw outside(path);
      } else {
        kept.remove(kept.size() - 1);
      }
    }
    return kept;
  }

  private Optional<Path> descend(Start start, String path) throws IOException {
    Path at = start.root().toRealPath();
    for (String segment : start.rest()) {
      Optional<String> name =
          Files.exists(at.resolve(segment))
              ? Optional.of(segment)
              : Names.pick(segment, children(at));
      if (name.isEmpty()) {
        return Optional.empty();
      }
      at = confined(at.resolve(name.get()), path);
    }
    return Optional.of(at);
  }

  private static List<String> children(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    try (Stream<Path> children = Files.list(folder)) {
      return children.map(child -> String.valueOf(child.getFileName())).toList();
    }
  }

  private List<SourceFile> list(Path folder) throws IOException {
    List<SourceFile> files = new ArrayList<>();
    Files.walkFileTree(
        folder,
        EnumSet.of(FileVisitOption.FOLLOW_LINKS),
        Integer.MAX_VALUE,
        new SimpleFileVisitor<>() {
          private int entries;

          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes)
              throws IOException {
            confined(directory, count(directory));
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            String name = count(file);
            if (!ScriptFolder.isLitter(name)) {
              files.add(new SourceFile(name, attributes.size(), () -> read(file, name)));
            }
            return FileVisitResult.CONTINUE;
          }

          private String count(Path entry) {
            if (++entries > ScriptFolder.MAX_ENTRIES) {
              throw ScriptFolder.tooManyEntries();
            }
            return folder
                .relativize(entry)
                .toString()
                .replace(folder.getFileSystem().getSeparator(), "/");
          }
        });
    return files;
  }

  private InputStream read(Path file, String name) throws IOException {
    Path real = confined(file, name);
    // Opening a pipe would wait for ever.
    if (!Files.isRegularFile(real)) {
      throw Problem.cannotRun(Fields.excerpt(name) + " is not an ordinary file. Remove it.");
    }
    return Files.newInputStream(real, LinkOption.NOFOLLOW_LINKS);
  }

  private Path confined(Path path, String shownAs) throws IOException {
    Path real = path.toRealPath();
    for (ScriptRoot root : roots) {
      if (real.startsWith(root.path())
          || (Files.exists(root.path()) && real.startsWith(root.path().toRealPath()))) {
        return real;
      }
    }
    throw Problem.forbidden(
        Fields.excerpt(shownAs)
            + " is a symbolic link that leads outside the script roots. Put the files themselves there.");
  }

  private Problem outside(String path) {
    List<String> known =
        roots.stream()
            .flatMap(
                root ->
                    root.aliases().isEmpty()
                        ? Stream.of(root.path().toString())
                        : root.aliases().stream())
            .toList();
    return Problem.forbidden(
        "The path "
            + path
            + " is outside the script roots "
            + known
            + ". Put the scripts under one of them, or upload a zip.");
  }
}
