package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs each scenario of scripts.txt in a database of its own. */
class ScriptsTest {
  private static SandboxInstance instance;

  @BeforeAll
  static void start(@TempDir Path dir) {
    instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
  }

  @AfterAll
  static void stop() {
    instance.close();
  }

  @TestFactory
  Stream<DynamicTest> scriptsGiveTheirExpectedOutput() {
    return Arrays.stream(Text.resource("scripts.txt").split("(?m)^## "))
        .skip(1)
        .map(scenario -> scenario.split("\\R", 2))
        .map(scenario -> DynamicTest.dynamicTest(scenario[0], () -> play(scenario[1])));
  }

  private static void play(String scenario) throws SQLException {
    try (Client client = new Client(instance, "deployer", "master")) {
      assertThat(
              client.run("DROP DATABASE IF EXISTS Sales; CREATE DATABASE Sales")
                  + client.run("USE Sales"))
          .isEmpty();
      StringBuilder batch = new StringBuilder();
      for (String line : scenario.lines().toList()) {
        if (line.startsWith("=>")) {
          assertThat(client.run(batch.toString()))
              .as(batch.toString())
              .isEqualTo(line.substring(2).strip());
          batch.setLength(0);
        } else {
          batch.append(line).append('\n');
        }
      }
    }
  }
}
