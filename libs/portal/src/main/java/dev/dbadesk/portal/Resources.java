package dev.dbadesk.portal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Text on the class path. */
final class Resources {
  private Resources() {}

  static Optional<String> find(String name) {
    try (InputStream source = Resources.class.getResourceAsStream(name)) {
      return source == null
          ? Optional.empty()
          : Optional.of(new String(source.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String required(String name) {
    return find(name)
        .orElseThrow(() -> new IllegalStateException(name + " is not on the class path."));
  }
}
