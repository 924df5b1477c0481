package dev.dbadesk.tsql;

import java.util.ArrayDeque;
import java.util.Deque;

/** Turns the argument of {@code :r} into a path that stays inside the release. */
final class IncludePath {
  private IncludePath() {}

  static String of(CommandLine include, Variables variables) {
    if (include.arguments().size() != 1) {
      throw include.refusal(
          "This is a malformed :r. Give it one path, in double quotes if it has spaces.");
    }
    String path =
        variables.expand(include.arguments().get(0), include.position()).replace('\\', '/');
    if (path.startsWith("/") || path.contains(":")) {
      throw refusal(include, "is an absolute, drive or UNC path");
    }
    if (path.chars().anyMatch(Character::isISOControl)) {
      throw refusal(include, "holds a control character");
    }
    Deque<String> segments = new ArrayDeque<>();
    for (String segment : path.split("/")) {
      if (segment.equals("..")) {
        if (segments.pollLast() == null) {
          throw refusal(include, "leaves the release folder");
        }
      } else if (!segment.isEmpty() && !segment.equals(".")) {
        segments.add(segment);
      }
    }
    if (segments.isEmpty()) {
      throw refusal(include, "names no file");
    }
    return String.join("/", segments);
  }

  /** Quotes the path as written, since the substituted one holds variables' values. */
  static ScriptException refusal(CommandLine include, String problem) {
    return include.refusal(
        "The include \""
            + Excerpt.of(include.arguments().get(0))
            + "\" "
            + problem
            + ". Name a file in the release by its path from the release's top folder.");
  }
}
