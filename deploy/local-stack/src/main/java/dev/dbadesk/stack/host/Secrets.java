package dev.dbadesk.stack.host;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Map;

/** A home's tokens and passwords, each made on first use and then kept. */
public final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Path file;
  private final Map<String, String> values;

  public Secrets(Path file) {
    this.file = file;
    this.values = PrivateFiles.readStrings(file);
  }

  public static String random() {
    byte[] bytes = new byte[24];
    RANDOM.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }

  public synchronized String get(String name) {
    String value = values.get(name);
    if (value == null) {
      value = random();
      values.put(name, value);
      PrivateFiles.writeJson(file, values);
    }
    return value;
  }
}
