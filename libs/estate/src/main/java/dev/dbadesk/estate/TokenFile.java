package dev.dbadesk.estate;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads the token file, which holds each token's SHA-256 and never the token. */
public final class TokenFile {
  private TokenFile() {}

  /** Callers by the lower-case hex SHA-256 of their token. */
  public static Map<String, Caller> read(Path file, Map<String, String> variables) {
    Setting root = root(file, variables);
    Setting tokens = root.get("tokens");
    Map<String, Caller> callers = new HashMap<>();
    for (Setting entry : tokens.items()) {
      entry.allowing("name", "email", "roles", "sha256");
      Set<String> roles = roles(entry.get("roles"));
      Caller caller =
          new Caller(
              entry.get("name").text(),
              entry.get("email").matching(MailPolicy::isAddress, "a mail address"),
              roles);
      String hash =
          entry
              .get("sha256")
              .matching(
                  text -> text.matches("\\p{XDigit}{64}"), "the token's SHA-256, as 64 hex digits");
      if (callers.putIfAbsent(hash.toLowerCase(Locale.ROOT), caller) != null) {
        throw entry.get("sha256").mistake("repeats another token.");
      }
    }
    if (callers.isEmpty() && root.get("groups").items().isEmpty()) {
      throw tokens.mistake("needs at least one token.");
    }
    return Map.copyOf(callers);
  }

  static Setting root(Path file, Map<String, String> variables) {
    return Setting.root(file, variables).allowing("tokens", "groups");
  }

  static Set<String> roles(Setting list) {
    if (list.items().isEmpty()) {
      throw list.mistake("needs at least one role.");
    }
    return list.items().stream()
        .map(role -> role.matching(Caller::isRole, Caller.ROLE_FORM))
        .collect(Collectors.toUnmodifiableSet());
  }
}
