package dev.dbadesk.sandbox;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each scenario of backups.txt, security.txt and host.txt on a fresh pair of instances. */
class PairScriptsTest {
  @TempDir Path dir;

  @TestFactory
  Stream<DynamicTest> scriptsGiveTheirExpectedOutput() {
    return Stream.of("backups.txt", "security.txt", "host.txt")
        .flatMap(file -> Text.sections(file, "(?m)^## ").entrySet().stream())
        .map(
            scenario ->
                DynamicTest.dynamicTest(scenario.getKey(), () -> play(scenario.getValue())));
  }

  private void play(String scenario) throws Exception {
    SoftAssertions softly = new SoftAssertions();
    try (Pair pair = new Pair(Files.createTempDirectory(dir, "pair"))) {
      String who = "prod sa";
      StringBuilder batch = new StringBuilder();
      for (String line : scenario.lines().toList()) {
        if (line.equals(":restart")) {
          pair.close();
        } else if (line.startsWith(":")) {
          who = line.substring(1);
        } else if (line.startsWith("=>")) {
          softly
              .assertThat(pair.run(who, batch.toString()))
              .as(batch.toString())
              .isEqualTo(line.substring(2).strip());
          batch.setLength(0);
        } else {
          batch.append(line).append('\n');
        }
      }
    }
    softly.assertAll();
  }
}
