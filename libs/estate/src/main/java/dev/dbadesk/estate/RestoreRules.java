package dev.dbadesk.estate;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the estate forbids a restore. Intake asks, and the worker asks again. Each answer is the
 * reason, if there is one.
 */
public final class RestoreRules {
  private RestoreRules() {}

  public static Optional<String> againstTarget(Instance target) {
    return target.environment().isOpen()
        ? Optional.empty()
        : Optional.of(
            target + " is a production instance or needs approvals, so nothing is restored on it.");
  }

  public static Optional<String> againstRefresh(Instance source, Instance target) {
    if (source.name().equals(target.name())) {
      return Optional.of(
          "The source and the target are both " + target + ". Name another instance.");
    }
    return target.environment().refresh().source(source.environment()).isPresent()
        ? Optional.empty()
        : Optional.of(
            "The estate does not allow a refresh from %s into %s. A DBA can add it under the environment's refresh.from."
                .formatted(source.environment().name(), target.environment().name()));
  }

  /** The path is the target server's, so it is judged by its text. */
  public static Optional<String> againstFolder(Estate estate, String path) {
    boolean climbs =
        Stream.of(path.split("[/\\\\]")).anyMatch(segment -> segment.matches("\\.[. ]+"));
    return !climbs
            && estate.backupRoots().stream()
                .anyMatch(root -> folded(path, root).startsWith(folded(root, root)))
        ? Optional.empty()
        : Optional.of(
            "The path %s is outside the backup roots %s. Put the backups under one of them."
                .formatted(path, estate.backupRoots()));
  }

  private static String folded(String path, String root) {
    return root.startsWith("/")
        ? (path + "/").replaceAll("/+$", "/")
        : (path + "\\").replace('/', '\\').replaceAll("\\\\+$", "\\\\").toLowerCase(Locale.ROOT);
  }
}
