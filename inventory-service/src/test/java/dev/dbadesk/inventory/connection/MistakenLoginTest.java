package dev.dbadesk.inventory.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.Login;
import dev.dbadesk.sandbox.Login.Role;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.sqlserver.Session;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MistakenLoginTest {
  @Test
  void aSessionThatTheServerTakesForAnotherLoginIsNotUsed(@TempDir Path folder) throws Exception {
    try (SandboxInstance server =
        SandboxInstance.start(
            "s",
            folder,
            0,
            List.of(new dev.dbadesk.sandbox.Login("sa", "secret", Role.SYSADMIN)))) {
      Map<String, String> asSa = Map.of("user", "sa");
      Session.open(server.jdbcUrl(), new Login("sa", "secret", asSa)).close();

      assertThatThrownBy(
              () -> Session.open(server.jdbcUrl(), new Login("desk_deploy", "secret", asSa)))
          .hasMessageContaining("took the login desk_deploy for sa")
          .isInstanceOfSatisfying(
              SQLException.class,
              refusal -> assertThat(Diagnosis.of(refusal)).isEqualTo(Diagnosis.CREDENTIALS));
    }
  }
}
