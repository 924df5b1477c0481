package dev.dbadesk.catalog.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The catalog queries, one resource each. */
public final class SqlText {
  private static final Map<String, String> LOADED = new ConcurrentHashMap<>();

  private SqlText() {}

  /**
   * The query of this name, with each {@code %s} filled by a number or by text that is already
   * quoted.
   */
  public static String of(String name, Object... quoted) {
    return LOADED.computeIfAbsent(name, SqlText::load).formatted(quoted);
  }

  private static String load(String name) {
    try (InputStream text =
        requireNonNull(SqlText.class.getResourceAsStream("/sql/" + name + ".sql"), name)) {
      return new String(text.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
