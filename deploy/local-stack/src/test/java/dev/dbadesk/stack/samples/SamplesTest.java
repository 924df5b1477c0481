package dev.dbadesk.stack.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesTest {
  private static final String INVOICES = "SELECT Id FROM dbo.Invoice ORDER BY Id";

  private final Map<String, SandboxInstance> instances = new HashMap<>();
  private final Map<String, JdbcLogin> logins = new HashMap<>();
  private Home home;

  @BeforeEach
  void start(@TempDir Path dir) throws IOException {
    System.setProperty("dbadesk.checkout", "../..");
    home = Home.claim(dir.resolve("it's home"));
    for (String name : List.of("qa-1", "preprod-1", "prod-1")) {
      SandboxInstance instance =
          SandboxInstance.start(
              name,
              Files.createDirectory(home.resolve(name)),
              0,
              List.of(new Login("sa", "test", Login.Role.SYSADMIN)),
              List.of(home.backupDir()));
      instances.put(name, instance);
      logins.put(name, new JdbcLogin(instance.jdbcUrl(), "sa", "test"));
    }
  }

  @AfterEach
  void stop() throws IOException {
    instances.values().forEach(SandboxInstance::close);
    home.close();
  }

  @Test
  void aSecondStartChangesNothing() throws Exception {
    install();
    execute("Sales", "DELETE FROM dbo.InvoiceLine");
    install();

    assertThat(column("Sales", "SELECT InvoiceId FROM dbo.InvoiceLine")).isEmpty();
    assertThat(column("msdb", "SELECT type FROM dbo.backupset ORDER BY backup_set_id"))
        .containsExactly("D", "I", "L", "L", "D");
  }

  @Test
  void aStartThatWasCutShortIsFinishedByTheNext() throws Exception {
    Path obstacle = Files.createDirectories(home.backupDir().resolve("samples/Sales/log-2.trn"));
    assertThatThrownBy(this::install).isInstanceOf(SQLException.class);
    Files.delete(obstacle);
    install();

    assertThat(column("Sales", INVOICES)).containsExactly("1001", "1002", "1003", "1004");
    assertThat(obstacle).isRegularFile();
    assertThat(column("Archive", "SELECT Id FROM dbo.ClosedInvoice")).hasSize(3);
  }

  @Test
  void anOlderHomeGainsWhatItLacksAndKeepsItsOwn() throws Exception {
    Files.createFile(home.resolve("samples-installed"));
    execute("master", "CREATE DATABASE Sales", "CREATE DATABASE Archive");
    for (String database : List.of("Sales", "Archive")) {
      execute(database, "CREATE TABLE dbo.Mine (Id int)", "INSERT INTO dbo.Mine VALUES (7)");
    }
    install();

    assertThat(column("Sales", INVOICES)).hasSize(4);
    assertThat(home.scriptRoot().resolve("masking/Sales")).isNotEmptyDirectory();
    assertThat(column("Sales", "SELECT Id FROM dbo.Mine")).containsExactly("7");
    assertThat(column("Archive", "SELECT Id FROM dbo.Mine")).containsExactly("7");
    assertThat(column("msdb", "SELECT DISTINCT database_name FROM dbo.backupset"))
        .containsExactly("Sales");
  }

  @Test
  void theMaskingScriptHidesWhicheverContactColumnsAreLeft() throws Exception {
    install();
    String masking =
        Files.readString(home.scriptRoot().resolve("masking/Sales/1_mask_contacts.sql"));

    execute("Sales", "ALTER TABLE dbo.Contact DROP COLUMN Phone", masking);
    assertThat(column("Sales", "SELECT DISTINCT Email FROM dbo.Contact"))
        .containsExactly("masked@example.invalid");
    execute("Sales", "DROP TABLE dbo.Contact", masking);
  }

  private void install() throws IOException, SQLException {
    new Samples(home, logins, instances.get("prod-1")).install();
  }

  private void execute(String database, String... batches) throws SQLException {
    try (Connection connection = logins.get("prod-1").connect(database)) {
      Sql.execute(connection, batches);
    }
  }

  private List<String> column(String database, String query) throws SQLException {
    try (Connection connection = logins.get("prod-1").connect(database)) {
      return Sql.column(connection, query);
    }
  }
}
