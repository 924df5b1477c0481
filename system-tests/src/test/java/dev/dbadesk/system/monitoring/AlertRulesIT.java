package dev.dbadesk.system.monitoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.system.harness.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AlertRulesIT {
  private static final Path CASES = Query.RULES.resolveSibling("rules.test.yml");

  @Test
  void theRulesFireAsTheirCasesSay() throws Exception {
    Optional<Path> promtool = Programs.find("promtool");
    assumeTrue(promtool.isPresent(), "promtool is not on PATH.");

    Process run =
        new ProcessBuilder(promtool.orElseThrow().toString(), "test", "rules", CASES.toString())
            .redirectErrorStream(true)
            .start();

    String output = new String(run.getInputStream().readAllBytes(), UTF_8);
    assertThat(run.waitFor()).as(output).isZero();
  }

  @Test
  void everyAlertHasACaseAndAdvice() throws Exception {
    List<String> alerts = Query.ofRules().stream().map(Query::origin).toList();

    assertThat(Files.readString(CASES)).contains(alerts);
    assertThat(Files.readString(Checkout.root().resolve("docs/monitoring.md"))).contains(alerts);
  }
}
