package dev.dbadesk.stack;

import dev.dbadesk.stack.host.Checkout;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.JdbcLogin;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.apache.commons.io.FileUtils;

/** The Sales database and the script folders that a new home starts with. */
final class Samples {
  private Samples() {}

  static void installOnce(Home home, List<BuiltInEstate.Sandbox> sandboxes)
      throws IOException, SQLException {
    Path done = home.resolve("samples-installed");
    if (Files.exists(done)) {
      return;
    }
    FileUtils.copyDirectory(
        Checkout.root().resolve("deploy/local-stack/samples").toFile(), home.scriptRoot().toFile());
    for (BuiltInEstate.Sandbox sandbox : sandboxes) {
      if (!sandbox.environment().equals("verify")) {
        createSales(sandbox.sysadmin());
      }
    }
    Files.createFile(done);
  }

  private static void createSales(JdbcLogin login) throws SQLException {
    try (Connection connection = login.connect()) {
      // A first start that was cut short may have left part of it.
      Sql.execute(
          connection,
          "DROP DATABASE IF EXISTS Sales",
          "CREATE DATABASE Sales",
          "USE Sales",
          "CREATE TABLE dbo.Customer (Id int NOT NULL PRIMARY KEY, Name nvarchar(100) NOT NULL)",
          "CREATE TABLE dbo.Product (Id int NOT NULL PRIMARY KEY, Name nvarchar(100) NOT NULL, Price decimal(9, 2) NOT NULL)",
          "INSERT INTO dbo.Customer (Id, Name) VALUES (1, N'Harbour Cafe'), (2, N'Hill Bakery')",
          "INSERT INTO dbo.Product (Id, Name, Price) VALUES (1, N'Kettle', 24.50), (2, N'Teapot', 18.00)");
    }
  }
}
