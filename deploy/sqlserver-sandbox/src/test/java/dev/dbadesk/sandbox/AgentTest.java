package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AgentTest {
  @Test
  void aRefusedUpdateFailsAndChangesNothingUntilSettingsAreReset(@TempDir Path dir)
      throws SQLException {
    String disable =
        "EXEC sp_update_job @job_name = 'nightly', @enabled = 0 SELECT enabled FROM sysjobs";
    try (var instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
        var client = new Client(instance, "sa", "msdb")) {
      client.run("EXEC sp_add_job 'nightly'");
      instance.refuseJobUpdates("nightly"::equals);
      assertThat(client.run(disable)).isEqualTo("error 14525 line 1 sp_update_job; 1");
      instance.resetSettings();
      assertThat(client.run(disable)).isEqualTo("0");
    }
  }
}
