package dev.dbadesk.stack.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleJobsAndLogsTest {
  @Test
  void aSecondStartAddsNothing(@TempDir Path folder) throws Exception {
    try (Home home = Home.claim(folder.resolve("home"));
        SandboxInstance sandbox =
            SandboxInstance.start(
                LegacyServer.NAME,
                Files.createDirectory(folder.resolve("data")),
                0,
                List.of(new Login("sa", "Test-only-1", Login.Role.SYSADMIN)));
        Connection server = DriverManager.getConnection(sandbox.jdbcUrl(), "sa", "Test-only-1")) {
      SampleJobsAndLogs.cause(home, sandbox, server);
      SampleJobsAndLogs.cause(home, sandbox, server);

      assertThat(
              Sql.column(server, "SELECT step_id FROM msdb.dbo.sysjobhistory WHERE run_status = 0"))
          .containsExactlyInAnyOrder("1", "0");
      assertThat(Sql.column(server, "EXEC sp_readerrorlog 0, 1, N'Error: 824'")).hasSize(1);
      assertThat(Sql.column(server, Files.readString(home.checksDir().resolve("sa-name.sql"))))
          .containsExactly("sa");
    }
  }
}
