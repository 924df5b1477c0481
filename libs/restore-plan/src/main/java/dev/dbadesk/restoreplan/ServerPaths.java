package dev.dbadesk.restoreplan;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Paths as a server sees them: Windows, UNC, Linux or a URL, whatever the desk itself runs on. */
public final class ServerPaths {
  private static final Pattern WINDOWS = Pattern.compile("[A-Za-z]:|[^/]*\\\\");

  private ServerPaths() {}

  /** Joins with the folder's own separator, exactly once. */
  public static String join(String folder, String name) {
    return isWindows(folder)
        ? trimmed(folder).replace('/', '\\') + '\\' + name
        : trimmed(folder) + '/' + name;
  }

  /**
   * Moves a path from the longest root that holds it to that root's counterpart. Any other path is
   * unchanged.
   */
  public static String remap(String path, Map<String, String> roots) {
    return mapped(path, roots).orElse(path);
  }

  /** With its closing separator; empty for a bare name. */
  public static String folderOf(String path) {
    String plain = slashed(trimmed(path));
    return path.substring(0, plain.lastIndexOf('/') + 1);
  }

  static Optional<String> mapped(String path, Map<String, String> roots) {
    return roots.entrySet().stream()
        .filter(root -> holds(root.getKey(), path))
        .max(
            Comparator.comparing(
                    (Map.Entry<String, String> root) -> trimmed(root.getKey()).length())
                .thenComparing(Map.Entry::getKey))
        .map(
            root -> {
              String rest =
                  slashed(path).substring(trimmed(root.getKey()).length()).replaceFirst("^/+", "");
              return rest.isEmpty()
                  ? root.getValue()
                  : join(
                      root.getValue(), isWindows(root.getValue()) ? rest.replace('/', '\\') : rest);
            });
  }

  private static boolean holds(String root, String path) {
    String prefix = slashed(trimmed(root)) + '/';
    return !root.isEmpty()
        && (slashed(path) + '/').regionMatches(isWindows(path), 0, prefix, 0, prefix.length());
  }

  private static boolean isWindows(String path) {
    return WINDOWS.matcher(path).lookingAt();
  }

  /** On Linux a backslash is part of a name. */
  private static String slashed(String path) {
    return isWindows(path) ? path.replace('\\', '/') : path;
  }

  private static String trimmed(String folder) {
    String plain = slashed(folder);
    int end = plain.length();
    while (end > 0 && plain.charAt(end - 1) == '/') {
      end--;
    }
    return folder.substring(0, end);
  }
}
