package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each sample is a data file as its format first wrote it. Never make one again: add another. */
class StoredDataTest {
  @TempDir Path dir;

  private void unpack(int format) throws Exception {
    try (var in =
        new GZIPInputStream(getClass().getResourceAsStream("format-" + format + ".mv.db.gz"))) {
      Files.copy(in, dir.resolve("instance.mv.db"));
    }
  }

  @Test
  void theFirstFormatOpensWithItsRowsAndRules() throws Exception {
    unpack(1);
    try (var instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
        var client = new Client(instance, "sa", "Sales")) {
      client.run("SET NOCOUNT ON");
      // ALTER TABLE rebuilds each table from its stored layout.
      assertThat(client.run("ALTER TABLE shop.item ADD x int ALTER TABLE line ADD x int"))
          .isEmpty();
      assertThat(client.run("INSERT shop.item (name) VALUES ('b') EXEC items"))
          .isEqualTo("10,Zoë,1.50,2024-02-29 01:02:03.45; 15,b,1.50,null");
      assertThat(client.run("INSERT shop.item (name) VALUES ('B'), ('c')")).contains("2627");
      assertThat(client.run("INSERT line (item, n) VALUES (10, 1)")).contains("2601");
      assertThat(client.run("INSERT line (item, n) VALUES (10, 0)")).contains("547");
      assertThat(client.run("INSERT line (item, n) VALUES (99, 2)")).contains("547");
      assertThat(
              client.run(
                  "CREATE USER u WITHOUT LOGIN GRANT SELECT ON SCHEMA::shop TO u SELECT name FROM sys.database_files"))
          .isEqualTo("Sales; Sales_log");
      assertThat(client.run("DELETE shop.item SELECT COUNT(*) FROM line")).isEqualTo("0");
    }
  }

  @Test
  void theSecondFormatOpensWithItsMasksSwitchedKeysAndJobs() throws Exception {
    unpack(2);
    try (var instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
        var reader = new Client(instance, "reader", "Sales")) {
      assertThat(
              reader.run(
                  "SELECT e FROM p SELECT is_disabled FROM sys.foreign_keys SELECT name FROM msdb.dbo.sysjobs"))
          .isEqualTo("xxxx; 1; nightly");
    }
  }

  @Test
  void aNewerFormatIsRefusedAtTheStart() throws Exception {
    unpack(1);
    var server = new Server("qa-1", dir, Client.LOGINS, List.of());
    server.define("UPDATE objects SET layout = REPLACE(layout, '\"format\":1', '\"format\":99')");
    server.close();
    assertThatThrownBy(() -> SandboxInstance.start("qa-1", dir, 0, Client.LOGINS))
        .hasMessageContainingAll(dir.toString(), "a newer release wrote it");
  }
}
