package dev.dbadesk.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HealthPolicyTest {
  @TempDir Path folder;

  private HealthPolicy read(String environment, String instance) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("estate.yaml"),
            """
        environments: [{name: qa, health: %s}]
        instances: [{name: qa-1, environment: qa, logins: {admin: {user: desk}}, health: %s}]
        """
                .formatted(environment, instance));
    return EstateFile.readWithoutPasswords(List.of(file), Map.of())
        .instances()
        .get(0)
        .fleet()
        .health();
  }

  @Test
  void anInstanceOverridesItsEnvironmentKeyByKeyAndReleaseByRelease() throws IOException {
    HealthPolicy policy =
        read(
            "{maxVlfs: 1000, checkdbWithin: 2d, minimumBuilds: [15.0.4355, 16.0.4135.4]}",
            "{maxVlfs: 50, minimumBuilds: [16.0.1000.6]}");
    assertThat(policy.maxVlfs()).isEqualTo(50);
    assertThat(policy.checkdbWithin()).isEqualTo(Duration.ofDays(2));
    assertThat(policy.minimumBuilds().values())
        .map(Build::toString)
        .containsExactlyInAnyOrder("15.0.4355.0", "16.0.1000.6");
  }

  @Test
  void refusesWhatIsNotOneBuildForEachRelease() {
    assertThatThrownBy(() -> read("{minimumBuilds: [CU12]}", "{}"))
        .hasMessageContaining("must be a build");
    assertThatThrownBy(() -> read("{minimumBuilds: [16.0.1, 16.0.2]}", "{}"))
        .hasMessageContaining("second minimum");
  }
}
