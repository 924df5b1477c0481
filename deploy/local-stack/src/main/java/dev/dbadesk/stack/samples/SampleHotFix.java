package dev.dbadesk.stack.samples;

import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;

/** A change made outside the desk. It is drift only if the desk has seen the schema before. */
public final class SampleHotFix {
  private SampleHotFix() {}

  /** Needs the services, and does its work once for a home. */
  public static void make(Home home, JdbcLogin sysadmin, DeskClient dba)
      throws IOException, SQLException {
    Path done = home.resolve("sample-hot-fix-installed");
    if (Files.exists(done)) {
      return;
    }
    try (Connection server = sysadmin.connect()) {
      if (Sql.column(server, "SELECT name FROM sys.databases WHERE name = N'Helpdesk'").isEmpty()) {
        Sql.execute(server, "CREATE DATABASE Helpdesk");
      }
      Sql.execute(server, "USE Helpdesk", "DROP TABLE IF EXISTS dbo.HotFix");
      if (collect(dba)) {
        Sql.execute(server, "CREATE TABLE dbo.HotFix (Id int NOT NULL PRIMARY KEY)");
        Files.createFile(done);
        collect(dba);
      }
    }
  }

  private static boolean collect(DeskClient dba) {
    return dba.post("/api/v1/instances/" + LegacyServer.NAME + "/collect", "")
        .json()
        .path("reachable")
        .asBoolean();
  }
}
