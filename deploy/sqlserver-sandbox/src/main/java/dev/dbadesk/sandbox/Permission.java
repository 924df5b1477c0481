package dev.dbadesk.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One of SQL Server's permissions.
 *
 * @param covering the permission on the same securable that implies it
 * @param inherited the permission on the securable's parent that implies it
 */
record Permission(String name, String code, String covering, String inherited) {
  private static final Map<String, Permission> KNOWN = new HashMap<>();

  static {
    Text.sections("permissions.txt", "## ")
        .forEach(
            (kind, lines) ->
                lines
                    .lines()
                    .map(line -> line.split("\\|", -1))
                    .forEach(
                        f -> KNOWN.put(kind + "|" + f[0], new Permission(f[0], f[1], f[2], f[3]))));
  }

  static Optional<Permission> of(String kind, String name) {
    return Optional.ofNullable(KNOWN.get(kind + "|" + name));
  }

  static List<String> names(String kind) {
    return KNOWN.keySet().stream()
        .filter(key -> key.startsWith(kind + "|"))
        .map(key -> key.substring(kind.length() + 1))
        .sorted()
        .toList();
  }
}
