package dev.dbadesk.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BaselineTest {
  @TempDir Path folder;

  private Baseline read(String environment, String instance) throws IOException {
    Setting root =
        Setting.root(
            Files.writeString(
                folder.resolve("estate.yaml"), "e: " + environment + "\ni: " + instance),
            Map.of());
    return Baseline.read(root.get("e"), root.get("i"));
  }

  @Test
  void anInstanceOverridesItsEnvironmentValueByValue() throws IOException {
    Baseline baseline =
        read(
            "{maxMemory: 28 GB, maxdop: 4, optimizeForAdHoc: true, traceFlags: [3226, 460], databaseOwner: sa, folders: {data: 'D:\\Data\\', log: 'L:\\'}}",
            "{settings: {Max Degree of Parallelism: 8}, optimizeForAdHoc: any, traceFlags: {460: off}, databaseOwner: any}");

    assertThat(baseline.settings())
        .isEqualTo(Map.of(Baseline.MAX_MEMORY, 28_672L, "max degree of parallelism", 8L));
    assertThat(baseline.traceFlags()).isEqualTo(Map.of(460, false, 3226, true));
    assertThat(baseline.databaseOwner()).isNull();
    assertThat(baseline.host().folders()).isEqualTo(Map.of("data", "D:\\Data", "log", "L:\\"));
    assertThat(read("", "").asksNothing()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{maxdopp: 1}|Did you mean maxdop?",
        "{minMemory: 2 GB, maxMemory: 1024}|above its maxMemory",
        "{maxdop: 4 GB}|a whole number",
        "{maxdop: 1, settings: {max degree of parallelism: 2}}|also given",
        "{startupParameters: [-dother.mdf]}|would replace -d, -e or -l",
        "{startupParameters: [-m]}|would keep the desk",
        "{scripts: ../secrets}|below a script root",
        "{folders: {data: \"/a\\nb\"}}|on one line",
        "{traceFlags: [T1]}|a trace flag",
        "{port: 70000}|a port"
      })
  void aMistakeIsNamed(String yaml, String says) {
    assertThatThrownBy(() -> read(yaml, ""))
        .isInstanceOf(ConfigException.class)
        .hasMessageContaining(says);
  }
}
