package dev.dbadesk.stack.samples;

import dev.dbadesk.stack.servers.Sql;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;

/** The Sales database: small everywhere, with invoices and a chain of backups in production. */
final class SampleSales {
  private SampleSales() {}

  static void create(Connection server) throws SQLException {
    Sql.execute(
        server,
        "DROP DATABASE IF EXISTS Sales",
        "CREATE DATABASE Sales",
        "USE Sales",
        "CREATE TABLE dbo.Customer (Id int NOT NULL PRIMARY KEY, Name nvarchar(100) NOT NULL)",
        "CREATE TABLE dbo.Product (Id int NOT NULL PRIMARY KEY, Name nvarchar(100) NOT NULL, Price decimal(9, 2) NOT NULL)",
        "INSERT INTO dbo.Customer (Id, Name) VALUES (1, N'Harbour Cafe'), (2, N'Hill Bakery')",
        "INSERT INTO dbo.Product (Id, Name, Price) VALUES (1, N'Kettle', 24.50), (2, N'Teapot', 18.00)");
  }

  static boolean hasRoomForInvoices(Connection server) throws SQLException {
    if (Sql.column(
            server,
            "SELECT name FROM sys.databases WHERE name = N'Sales' AND state_desc = N'ONLINE'")
        .isEmpty()) {
      return false;
    }
    Sql.execute(server, "USE Sales");
    return Sql.column(
            server,
            "SELECT name FROM sys.objects WHERE name IN (N'Contact', N'Invoice', N'InvoiceLine')")
        .isEmpty();
  }

  /** Each backup holds an invoice that those before it lack, so a restore shows how far it came. */
  static void addInvoicesAndBackUp(Connection server, Path folder) throws SQLException {
    // No key refers to Customer or Product, which may have been changed since they were made.
    Sql.execute(
        server,
        "ALTER DATABASE Sales SET RECOVERY FULL",
        "USE Sales",
        "DROP TABLE IF EXISTS dbo.InvoiceLine",
        "DROP TABLE IF EXISTS dbo.Invoice",
        "DROP TABLE IF EXISTS dbo.Contact",
        "CREATE TABLE dbo.Contact (CustomerId int NOT NULL PRIMARY KEY, Email nvarchar(200) NOT NULL, Phone nvarchar(30) NULL)",
        "CREATE TABLE dbo.Invoice (Id int NOT NULL PRIMARY KEY, CustomerId int NOT NULL, IssuedAt datetime2 NOT NULL)",
        """
        CREATE TABLE dbo.InvoiceLine (
          InvoiceId int NOT NULL REFERENCES dbo.Invoice (Id),
          ProductId int NOT NULL,
          Quantity int NOT NULL CHECK (Quantity > 0),
          PRIMARY KEY (InvoiceId, ProductId))
        """,
        """
        INSERT INTO dbo.Contact (CustomerId, Email, Phone)
        VALUES (1, N'orders@harbour-cafe.example', N'020 7946 0101'), (2, N'orders@hill-bakery.example', N'020 7946 0102')
        """,
        invoice(1001, 1, 2),
        "BACKUP DATABASE Sales" + Sql.toDisk(folder.resolve("full.bak")),
        invoice(1002, 2, 1),
        "BACKUP DATABASE Sales" + Sql.toDisk(folder.resolve("differential.bak")) + ", DIFFERENTIAL",
        invoice(1003, 1, 5),
        "BACKUP LOG Sales" + Sql.toDisk(folder.resolve("log-1.trn")),
        invoice(1004, 2, 3),
        "BACKUP LOG Sales" + Sql.toDisk(folder.resolve("log-2.trn")));
  }

  private static String invoice(int id, int customer, int kettles) {
    return """
        INSERT INTO dbo.Invoice (Id, CustomerId, IssuedAt) VALUES (%1$s, %2$s, SYSDATETIME());
        INSERT INTO dbo.InvoiceLine (InvoiceId, ProductId, Quantity) VALUES (%1$s, 1, %3$s), (%1$s, 2, 1);
        """
        .formatted(id, customer, kettles);
  }
}
