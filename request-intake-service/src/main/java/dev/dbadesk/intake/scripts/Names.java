package dev.dbadesk.intake.scripts;

import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.service.Problem;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** File names as Windows users see them: case does not matter, and either slash divides. */
final class Names {
  private Names() {}

  static String fold(String name) {
    return MigrationName.fold(name);
  }

  static List<String> segments(String path) {
    return Stream.of(path.split("[/\\\\]"))
        .filter(segment -> !segment.isEmpty() && !segment.equals("."))
        .toList();
  }

  static boolean isAbsolute(String path) {
    return path.matches("(?s)([/\\\\]|[A-Za-z]:).*");
  }

  /**
   * The one of these that is meant: the exact name, else the only one that differs just in case.
   */
  static Optional<String> pick(String wanted, Collection<String> names) {
    if (names.contains(wanted)) {
      return Optional.of(wanted);
    }
    List<String> alike =
        names.stream().filter(name -> fold(name).equals(fold(wanted))).sorted().toList();
    if (alike.size() > 1) {
      throw Problem.cannotRun(wanted + " could mean any of " + alike + ". Give its exact case.");
    }
    return alike.stream().findFirst();
  }
}
