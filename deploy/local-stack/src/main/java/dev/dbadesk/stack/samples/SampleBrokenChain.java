package dev.dbadesk.stack.samples;

import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;

/** A database with a gap in its log chain, and one that was never backed up. */
public final class SampleBrokenChain {
  private SampleBrokenChain() {}

  public static void cause(Home home, SandboxInstance sandbox, Connection server)
      throws IOException, SQLException {
    // It is made last, so a start that was cut short begins again.
    if (!Sql.column(server, "SELECT name FROM sys.databases WHERE name = N'Forgotten'").isEmpty()) {
      return;
    }
    Path folder = Files.createDirectories(home.backupDir().resolve("samples").resolve("Ledger"));
    Sql.execute(
        server,
        "DROP DATABASE IF EXISTS Ledger",
        "CREATE DATABASE Ledger",
        "ALTER DATABASE Ledger SET RECOVERY FULL",
        "USE Ledger; CREATE TABLE dbo.Entry (Id int NOT NULL PRIMARY KEY); USE master",
        "BACKUP DATABASE Ledger" + Sql.toDisk(folder.resolve("full.bak")));
    for (int log = 1; log <= 3; log++) {
      Sql.execute(
          server,
          "USE Ledger; INSERT INTO dbo.Entry (Id) VALUES (" + log + "); USE master",
          "BACKUP LOG Ledger"
              + Sql.toDisk(folder.resolve(log + ".trn"))
              + ", NAME = N'Ledger "
              + log
              + "'");
    }
    Files.delete(folder.resolve("2.trn"));
    Sql.execute(
        server,
        "DELETE FROM msdb.dbo.backupset WHERE name = N'Ledger 2'",
        "CREATE DATABASE Forgotten");
  }
}
