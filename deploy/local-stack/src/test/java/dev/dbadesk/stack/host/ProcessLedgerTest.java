package dev.dbadesk.stack.host;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProcessLedgerTest {
  @Test
  void endsARecordedProcessButNotOneThatOnlyHasItsPid(@TempDir Path dir) throws Exception {
    Path file = dir.resolve("processes.json");
    Process process = new ProcessBuilder("cat").start();
    try {
      PrivateFiles.writeJson(file, Map.of("" + process.pid(), "2020-01-01T00:00:00Z"));
      new ProcessLedger(file).endLeftovers();
      assertThat(process.isAlive()).isTrue();

      new ProcessLedger(file).add(process.toHandle());
      new ProcessLedger(file).endLeftovers();
      assertThat(process.waitFor(30, TimeUnit.SECONDS)).isTrue();
    } finally {
      process.destroyForcibly();
    }
  }
}
