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

/** One bearer token for each role. The services are given only the hashes. */
final class Tokens {
  private Tokens() {}

  /** Writes the token file, and returns the tokens by role. */
  static Map<String, String> write(Path file, Secrets secrets) throws NoSuchAlgorithmException {
    Map<String, String> tokens = new LinkedHashMap<>();
    List<Map<String, Object>> entries = new ArrayList<>();
    for (Role role : Role.values()) {
      String token = secrets.get("token." + role.key());
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(token.getBytes(UTF_8));
      tokens.put(role.key(), token);
      entries.add(
          Map.of(
              "name",
              role.key(),
              "email",
              role.email(),
              "roles",
              List.of(role.key()),
              "sha256",
              HexFormat.of().formatHex(hash)));
    }
    PrivateFiles.writeYaml(file, Map.of("tokens", entries));
    return tokens;
  }
}
