package dev.dbadesk.stack.samples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SampleBrokenChainTest {
  @Test
  void oneLogIsMissingHoweverOftenItIsCaused(@TempDir Path dir) throws Exception {
    try (Home home = Home.claim(dir.resolve("home"));
        SandboxInstance sandbox =
            SandboxInstance.start(
                "legacy-1",
                Files.createDirectory(home.resolve("data")),
                0,
                List.of(new Login("sa", "test", Login.Role.SYSADMIN)),
                List.of(home.backupDir()));
        Connection server = new JdbcLogin(sandbox.jdbcUrl(), "sa", "test").connect()) {
      SampleBrokenChain.cause(home, sandbox, server);
      SampleBrokenChain.cause(home, sandbox, server);
      assertThat(
              Sql.column(
                  server, "SELECT name FROM msdb.dbo.backupset WHERE type = 'L' ORDER BY name"))
          .containsExactly("Ledger 1", "Ledger 3");
    }
  }
}
