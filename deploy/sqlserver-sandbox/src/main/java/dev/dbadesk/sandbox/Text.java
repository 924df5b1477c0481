package dev.dbadesk.sandbox;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Quoting for H2, and other small string chores. */
final class Text {
  private Text() {}

  static String identifier(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  static String identifiers(List<String> names) {
    return names.stream().map(Text::identifier).collect(Collectors.joining(", "));
  }

  static String quote(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  static Set<String> words(String spaced) {
    return Set.of(spaced.strip().split("\\s+"));
  }

  static String hex(byte[] bytes) {
    return HexFormat.of().formatHex(bytes);
  }

  static byte[] bytes(String hex) {
    return HexFormat.of().parseHex(hex);
  }

  /** The parts of a resource, by the name that follows the marker on the line above each. */
  static Map<String, String> sections(String resource, String marker) {
    return Arrays.stream(resource(resource).split(marker))
        .skip(1)
        .map(part -> part.split("\\R", 2))
        .collect(Collectors.toMap(part -> part[0], part -> part[1]));
  }

  static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Text.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
