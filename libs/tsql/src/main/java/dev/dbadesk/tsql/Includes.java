package dev.dbadesk.tsql;

import java.util.Optional;

/** Finds the files that {@code :r} names. */
@FunctionalInterface
public interface Includes {
  Includes NONE = path -> Optional.empty();

  /**
   * @param path relative to the release root, separated by {@code /}, with no {@code .} or {@code
   *     ..}
   * @return the file under its canonical name, by which cycles are recognised
   */
  Optional<ScriptFile> find(String path);
}
