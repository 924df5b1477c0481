package dev.dbadesk.stack.samples;

import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.Sql;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** An old build, a log grown in crumbs, a table clustered on a GUID, and a lost replica. */
public final class SampleHealth {
  private static final int GROWTHS = 40;

  private SampleHealth() {}

  public static void cause(Home home, SandboxInstance sandbox, Connection server)
      throws SQLException {
    sandbox.setServerProperty("ProductVersion", "16.0.1000.6");
    if (Sql.column(server, "SELECT name FROM sys.databases WHERE name = N'Tickets'").isEmpty()) {
      Sql.execute(
          server,
          "CREATE DATABASE Tickets",
          "ALTER DATABASE Tickets SET RECOVERY SIMPLE",
          "USE Tickets",
          "CREATE TABLE dbo.Ticket (Id uniqueidentifier NOT NULL CONSTRAINT PK_Ticket PRIMARY KEY, Title nvarchar(200))",
          "USE master");
      long megabytes = 8;
      for (int growth = 0; growth < GROWTHS; growth++) {
        megabytes += Math.max(1, megabytes / 7 + 1);
        Sql.execute(
            server,
            "ALTER DATABASE Tickets MODIFY FILE (NAME = Tickets_log, SIZE = " + megabytes + "MB)");
      }
    }
    sandbox.setLastGoodCheckDb(
        "Tickets", LocalDateTime.now(ZoneOffset.UTC).minusDays(90).withNano(0));
    int database = Integer.parseInt(Sql.column(server, "SELECT DB_ID(N'Tickets')").get(0));
    int table =
        Integer.parseInt(Sql.column(server, "SELECT OBJECT_ID(N'Tickets.dbo.Ticket')").get(0));
    sandbox.setRows(
        "sys.dm_db_index_physical_stats",
        List.of(
            Map.of(
                "database_id",
                database,
                "object_id",
                table,
                "avg_fragmentation_in_percent",
                98.6,
                "page_count",
                52_000)));
    loseReplica(sandbox, database);
  }

  private static void loseReplica(SandboxInstance sandbox, int database) {
    UUID group = new UUID(0, 1);
    UUID here = new UUID(0, 2);
    UUID there = new UUID(0, 3);
    sandbox.setRows(
        "sys.availability_groups", List.of(Map.of("group_id", group, "name", "TicketsAG")));
    sandbox.setRows(
        "sys.availability_replicas",
        List.of(
            Map.of("group_id", group, "replica_id", here, "replica_server_name", LegacyServer.NAME),
            Map.of("group_id", group, "replica_id", there, "replica_server_name", "legacy-dr")));
    sandbox.setRows(
        "sys.dm_hadr_availability_replica_states",
        List.of(
            Map.of("group_id", group, "replica_id", here),
            Map.of(
                "group_id",
                group,
                "replica_id",
                there,
                "is_local",
                false,
                "role_desc",
                "SECONDARY",
                "connected_state_desc",
                "DISCONNECTED",
                "synchronization_health_desc",
                "NOT_HEALTHY")));
    sandbox.setRows(
        "sys.dm_hadr_database_replica_states",
        List.of(
            Map.of("database_id", database, "replica_id", here),
            Map.of(
                "database_id",
                database,
                "replica_id",
                there,
                "is_local",
                false,
                "synchronization_state_desc",
                "NOT SYNCHRONIZING",
                "synchronization_health_desc",
                "NOT_HEALTHY")));
  }
}
