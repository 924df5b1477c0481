package dev.dbadesk.stack.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchReportTest {
  private final BenchReport report = new BenchReport();

  @Test
  void aPeerThatCannotRunIsNullWithItsReason() {
    report.deploy =
        new ThreeWays(1000, 2, 2.5, 3, null, "No such view.", 1, List.of(2.0), List.of(1.0));

    JsonNode json = new ObjectMapper().valueToTree(report);

    assertThat(json.at("/deploy/deskSeconds").asDouble()).isEqualTo(2);
    assertThat(json.at("/deploy/bareJdbcSeconds").asDouble()).isEqualTo(1);
    assertThat(json.at("/deploy/flywaySeconds").isNull()).isTrue();
    assertThat(json.path("restores").isNull()).isTrue();
    assertThat(printed()).contains("Flyway: cannot run on this target: No such view.");
  }

  @Test
  void eachTargetIsJudgedOnItsOwn() {
    report.deploy = new ThreeWays(1000, 3, 3.5, 4, 33.0, null, 1, List.of(3.0), List.of(1.0));

    assertThat(printed()).contains("target 2.5 times MISSED", "target 10 times met");
  }

  @Test
  void oneLostRequestMissesTheIntakeTargetAtAnyRate() {
    report.intake = new Intake(305, 60, 18_300, 305, 0, null, new Latency(18_300, 5, 9), 1, 30);

    assertThat(printed()).contains("target 300 with none lost MISSED");
  }

  private String printed() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    report.print(new PrintStream(out, true, UTF_8));
    return out.toString(UTF_8);
  }
}
