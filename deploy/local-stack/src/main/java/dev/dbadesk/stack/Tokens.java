package dev.dbadesk.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.stack.host.PrivateFiles;
import dev.dbadesk.stack.host.Secrets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The token files that the stack makes. The services are given only the hashes. */
final class Tokens {
  private Tokens() {}

  /** Writes a file with one token for each role, and returns the tokens by role. */
  static Map<String, String> writeSamples(Path file, Secrets secrets) {
    Map<String, String> tokens = new LinkedHashMap<>();
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Role role : Role.values()) {
      String token = secrets.get("token." + role.key());
      tokens.put(role.key(), token);
      entries.add(entry(role.key(), role.email(), role, token));
    }
    PrivateFiles.writeYaml(file, Map.of("tokens", entries));
    return tokens;
  }

  /**
   * The token is saved before its hash, so that a crash cannot leave a desk that nobody can open.
   */
  static void writeFirstDba(Path file, Path tokenFile, String email) {
    String token = Secrets.random();
    PrivateFiles.write(tokenFile, (token + "\n").getBytes(UTF_8));
    PrivateFiles.writeYaml(file, Map.of("tokens", List.of(entry(email, email, Role.DBA, token))));
  }

  private static Map<String, Object> entry(String name, String email, Role role, String token) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
      return new TreeMap<>(
          Map.of(
              "name",
              name,
              "email",
              email,
              "roles",
              List.of(role.key()),
              "sha256",
              HexFormat.of().formatHex(hash)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
