package dev.dbadesk.intake.deploy;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.artifacts.MigrationVersion;
import dev.dbadesk.intake.scripts.SourceFile;
import dev.dbadesk.service.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Puts a folder of migrations in running order, and refuses one that has no clear order. */
final class MigrationOrder {
  private MigrationOrder() {}

  static List<SourceFile> sort(List<SourceFile> files) {
    Map<String, SourceFile> byName =
        files.stream().collect(Collectors.toMap(SourceFile::name, file -> file));
    return files.stream()
        .map(file -> MigrationName.of(file.name()))
        .sorted(MigrationName.ORDER)
        .map(name -> requireNonNull(byName.get(name.path())))
        .toList();
  }

  static void requireClear(List<Manifest.Script> scripts) {
    Map<String, String> seen = new HashMap<>();
    for (Manifest.Script script : scripts) {
      MigrationName name = MigrationName.of(script.name());
      if (name.kind() == MigrationName.Kind.OTHER_CALLBACK) {
        throw Problem.cannotRun(
            script.name()
                + " is a Flyway callback, and the desk runs only beforeMigrate and afterMigrate. Leave it out, or rename it.");
      }
      String twin = seen.put(name.identity(), script.name());
      if (twin != null) {
        throw Problem.cannotRun(
            "%s and %s have the same %s, so history cannot tell them apart. Rename the newer one."
                .formatted(twin, script.name(), name.version() == null ? "name" : "version"));
      }
    }
  }

  /** The name of the script that a {@code baseline} field means, by its path or its version. */
  static String baseline(List<Manifest.Script> scripts, String typed) {
    MigrationVersion version = MigrationVersion.parse(typed.replaceFirst("^[vV]", "")).orElse(null);
    return scripts.stream()
        .map(script -> MigrationName.of(script.name()))
        .filter(
            name ->
                name.runsOnce()
                    && (name.path().equalsIgnoreCase(typed.replace('\\', '/'))
                        || (version != null && version.equals(name.version()))))
        .reduce((first, second) -> second)
        .orElseThrow(
            () ->
                Problem.cannotRun(
                        "baseline is "
                            + typed
                            + ", but no script that runs once has that path or version. Name the last one that the database already has.")
                    .about("baseline"))
        .path();
  }
}
