package dev.dbadesk.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.ScratchDatabase;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.ScriptFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class SmokeIT {
  @Test
  void aDeploymentSentByRestReachesTheTarget(Desk desk, ScratchDatabase database) throws Exception {
    ScriptFolder scripts =
        desk.scripts()
            .add("1 create.sql", "CREATE TABLE dbo.Greeting (Words nvarchar(20) NOT NULL);")
            .add("2 fill.sql", "INSERT INTO dbo.Greeting (Words) VALUES (N'hello');");

    JsonNode request = desk.as(Role.REQUESTER).run(desk.deployment(scripts, database));

    assertThat(request.path("status").asText()).as("%s", request).isEqualTo("succeeded");
    assertThat(database.column("SELECT Words FROM dbo.Greeting")).containsExactly("hello");
  }
}
