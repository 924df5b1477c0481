package dev.dbadesk.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunLogTest {
  @TempDir Path folder;

  private List<String> lines(Consumer<RunLog> writing) throws IOException {
    Path file = folder.resolve("log.txt");
    try (RunLog log = new RunLog(file)) {
      writing.accept(log);
    }
    return Files.readAllLines(file);
  }

  @Test
  void secretsAreMaskedLongestFirst() throws IOException {
    assertThat(
            lines(
                log -> {
                  log.hide("hunter2");
                  log.hide("hunter2-and-more");
                  log.output("near 'hunter2-and-more'");
                }))
        .singleElement()
        .asString()
        .endsWith("near '****'");
  }

  @Test
  void eachEntryOpensWithItsTimeToTheMillisecond() throws IOException {
    Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    String entry = lines(log -> log.note("It starts.")).get(0);

    assertThat(entry).matches("[-\\d]{10}T[:\\d]{8}\\.\\d{3}Z It starts\\.");
    assertThat(Instant.parse(entry.substring(0, 24))).isBetween(before, Instant.now());
  }

  @Test
  void outputCannotForgeAnEntry() throws IOException {
    List<String> lines =
        lines(log -> log.output("x\u001b[2J\r2026-01-01T00:00:00.000Z 2.sql: succeeded."));
    assertThat(lines.get(0)).endsWith("x [2J");
    assertThat(lines.get(1)).startsWith("     ").contains("| 2026");
  }

  @Test
  void aFloodOfOutputIsCutButOutcomesStillArrive() throws IOException {
    List<String> lines =
        lines(
            log -> {
              String line = "x".repeat(8000);
              IntStream.range(0, 10_000).forEach(i -> log.output(line));
              log.note("1.sql: failed.");
            });
    assertThat(lines).hasSizeLessThan(4300);
    assertThat(lines.get(lines.size() - 2)).contains("left out");
    assertThat(lines.get(lines.size() - 1)).endsWith("1.sql: failed.");
  }
}
