package dev.dbadesk.inventory.health;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.dbadesk.estate.Build;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A release of SQL Server, from the bundled list. */
public record Release(String name, Build latest, LocalDate supportEnds) {
  private static final Map<String, Release> KNOWN = load();

  public static Optional<Release> of(Build build) {
    return Optional.ofNullable(KNOWN.get(build.release()));
  }

  private static Map<String, Release> load() {
    try (InputStream list =
        requireNonNull(Release.class.getResourceAsStream("/sql-server-releases.csv"))) {
      return new String(list.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#") && !line.isBlank())
          .map(line -> line.split(",", -1))
          .collect(
              Collectors.toUnmodifiableMap(
                  cells -> cells[0],
                  cells ->
                      new Release(
                          "SQL Server " + cells[1],
                          Build.parse(cells[2]).orElseThrow(),
                          LocalDate.parse(cells[3]))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
