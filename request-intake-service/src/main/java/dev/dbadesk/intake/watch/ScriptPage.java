package dev.dbadesk.intake.watch;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.WireName;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Some of a release's frozen files.
 *
 * @param variables their names alone
 * @param total how many files pass the filter
 */
public record ScriptPage(
    List<String> variables,
    int scripts,
    int rollbackScripts,
    int total,
    int offset,
    List<Item> items) {
  /** What a file is for. */
  @Schema(name = "FrozenFileRole")
  public enum Role implements WireName {
    SCRIPT,
    INCLUDE,
    ROLLBACK
  }

  /**
   * One file.
   *
   * @param omit why the request leaves it out
   */
  @Schema(name = "FrozenFile")
  public record Item(String name, Role role, long size, String sha256, @Nullable SkipReason omit) {
    static Item of(Manifest.PackedFile file, Role role, @Nullable SkipReason omit) {
      return new Item(file.name(), role, file.length(), file.sha256(), omit);
    }
  }

  /** The scripts in running order, then the files that they pull in, then the rollback scripts. */
  static ScriptPage of(Manifest manifest, @Nullable String name, Window window) {
    List<Item> files =
        Stream.of(
                manifest.scripts().stream()
                    .map(script -> Item.of(script.file(), Role.SCRIPT, script.omit())),
                manifest.includes().values().stream()
                    .distinct()
                    .sorted(Comparator.comparing(Manifest.PackedFile::name))
                    .map(file -> Item.of(file, Role.INCLUDE, null)),
                manifest.rollbackScripts().stream()
                    .map(script -> Item.of(script.file(), Role.ROLLBACK, null)))
            .flatMap(items -> items)
            .filter(item -> Window.matches(item.name(), name))
            .toList();
    return new ScriptPage(
        manifest.variables().keySet().stream().sorted().toList(),
        manifest.scripts().size(),
        manifest.rollbackScripts().size(),
        files.size(),
        window.offset(),
        window.of(files));
  }
}
