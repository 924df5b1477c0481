package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HostHooksTest {
  private static final LocalDateTime NOON = LocalDateTime.of(2026, 3, 1, 12, 0);
  private static SandboxInstance instance;
  private static Client client;

  @BeforeAll
  static void start(@TempDir Path dir) throws SQLException {
    instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
    client = new Client(instance, "sa", "master");
    client.run("SET NOCOUNT ON CREATE DATABASE Sales");
  }

  @AfterEach
  void reset() {
    instance.resetSettings();
  }

  @AfterAll
  static void stop() throws SQLException {
    client.close();
    instance.close();
  }

  @Test
  void everyHostViewCanBeRead() {
    for (String view : Text.sections("host-views.sql", "-- view: ").keySet()) {
      String arguments =
          view.equals(HostViews.INDEX_STATS) ? "(NULL, NULL, NULL, NULL, 'LIMITED')" : "";
      instance.setRows(view, List.of(Map.of()));
      assertThat(client.run("SELECT COUNT(*) FROM " + view + arguments)).as(view).isEqualTo("1");
    }
  }

  @Test
  void rowsThatAreSetTakeDefaultsAndLastUntilSettingsAreReset() {
    String query = "SELECT service_account, status_desc FROM sys.dm_server_services";
    instance.setRows("sys.dm_server_services", List.of(Map.of("status_desc", "Stopped")));
    assertThat(client.run(query)).isEqualTo("mssql,Stopped");
    instance.resetSettings();
    assertThat(client.run(query)).isEqualTo("mssql,Running; mssql,Running");
  }

  @Test
  void aMistakeInRowsIsRefusedAtOnce() {
    assertThatThrownBy(() -> instance.setRows("sys.tables", List.of()))
        .hasMessageContaining("cannot be set");
    assertThatThrownBy(() -> instance.setRows("sys.dm_os_sys_info", List.of(Map.of("cpus", 1))))
        .hasMessageContaining("cpu_count");
    assertThatThrownBy(
            () -> instance.setRows("sys.dm_os_sys_info", List.of(Map.of("cpu_count", "many"))))
        .hasMessageContaining("cannot hold many");
  }

  @Test
  void indexStatisticsAreThoseOfTheObjectAskedFor() {
    instance.setRows(
        HostViews.INDEX_STATS,
        List.of(
            Map.of("database_id", 5, "object_id", 1, "page_count", 10),
            Map.of("database_id", 5, "object_id", 2, "page_count", 20)));
    assertThat(
            client.run(
                "SELECT page_count FROM sys.dm_db_index_physical_stats(5, 2, 1, NULL, 'LIMITED')"))
        .isEqualTo("20");
  }

  @Test
  void propertiesAndColumnsAreReportedAsSet() {
    instance.setServerProperty("ProductVersion", "15.0.4355.3");
    instance.setDatabaseColumns("Sales", Map.of("state_desc", "SUSPECT"));
    instance.setLastGoodCheckDb("Sales", NOON);
    assertThat(
            client.run(
                """
        SELECT name, SERVERPROPERTY('ProductBuild'), CAST(DATABASEPROPERTYEX(name, 'LastGoodCheckDbTime') AS date)
        FROM sys.databases WHERE state_desc = 'suspect'"""))
        .isEqualTo("Sales,4355,2026-03-01");
  }

  @Test
  void theClockIsInTheServersZone() {
    instance.setTimeZone(ZoneId.of("Asia/Kolkata"));
    assertThat(client.run("SELECT DATEPART(TZOFFSET, SYSDATETIMEOFFSET()), CURRENT_TIMEZONE_ID()"))
        .isEqualTo("330,Asia/Kolkata");
  }

  @Test
  void aCycledLogIsReadFromItsArchive() {
    instance.errorLog().write(NOON, "spid9", "early");
    instance.errorLog().write(NOON.plusHours(1), "spid9", "late");
    instance.errorLog().cycle(NOON.plusHours(2));
    instance.agentLog().write(NOON, "2", "careful");
    assertThat(
            client.run("EXEC master.sys.xp_readerrorlog 1, 1, NULL, NULL, '2026-03-01T12:30:00'"))
        .isEqualTo("2026-03-01 13:00:00.000,spid9,late");
    assertThat(client.run("EXEC sp_readerrorlog 0, 2"))
        .isEqualTo("2026-03-01 12:00:00.000,2,careful");
    assertThat(client.run("EXEC sp_enumerrorlogs"))
        .startsWith("0,03/01/2026  14:00,")
        .contains("; 1,03/01/2026  13:00,");
  }
}
