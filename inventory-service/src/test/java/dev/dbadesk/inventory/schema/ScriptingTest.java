package dev.dbadesk.inventory.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.sqlserver.Session;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptingTest {
  private static final String SHOP =
      """
      CREATE SCHEMA sales
      GO
      CREATE TABLE dbo.Customer (Id int IDENTITY(10, 5) PRIMARY KEY, Name nvarchar(50) NOT NULL DEFAULT N'it''s',
        Mail varchar(90) MASKED WITH (FUNCTION = 'email()') NULL, CHECK (Id > 0));
      CREATE TABLE sales.[Odd ]]/../name] (Id uniqueidentifier NOT NULL CONSTRAINT PK_Odd PRIMARY KEY NONCLUSTERED,
        Customer int CONSTRAINT FK_Odd REFERENCES dbo.Customer ON DELETE CASCADE, Total decimal(9, 2), At datetime2(3));
      CREATE CLUSTERED INDEX ByTime ON sales.[Odd ]]/../name] (At DESC, Id);
      CREATE INDEX Large ON sales.[Odd ]]/../name] (Customer) INCLUDE (Total) WHERE Total > 100;
      ALTER TABLE sales.[Odd ]]/../name] NOCHECK CONSTRAINT FK_Odd;
      CREATE ROLE Clerks; CREATE USER Ann WITHOUT LOGIN; ALTER ROLE Clerks ADD MEMBER Ann;
      GRANT SELECT ON SCHEMA::sales TO Clerks; DENY SELECT ON dbo.Customer (Mail) TO Ann;
      GO
      CREATE VIEW Z AS SELECT Id FROM dbo.Customer
      GO
      /* a view */ create or alter view dbo.A AS SELECT Id FROM Z
      GO
      CREATE PROC dbo.Total AS SELECT COUNT(*) FROM dbo.A
      """;

  @Test
  void theScriptsMakeAnEqualDatabaseAndALaterChangeShows(@TempDir Path folder) throws Exception {
    try (SandboxInstance sandbox =
            SandboxInstance.start(
                "s", folder, 0, List.of(new Login("sa", "secret", Login.Role.SYSADMIN)));
        Session session =
            Session.open(sandbox.jdbcUrl(), new dev.dbadesk.estate.Login("sa", "secret"))) {
      run(
          session,
          "CREATE DATABASE [Sh]]op]\nGO\nCREATE DATABASE Copy\nGO\nUSE [Sh]]op]\nGO\n" + SHOP);
      Scripted shop = Scripted.read(session, "Sh]op");
      Map<String, String> files = ScriptZip.files(shop);
      assertThat(files.keySet())
          .allMatch(path -> path.matches("([a-z-]+/)?[\\w.-]+") && !path.contains(".."));
      assertThat(String.join("", files.values()))
          .contains(
              "[Id] int IDENTITY(10, 5) NOT NULL",
              "decimal(9, 2)",
              "([At] DESC, [Id])",
              "INCLUDE ([Total]) WHERE (Total > 100)",
              "ON DELETE CASCADE",
              "/* a view */ CREATE VIEW [dbo].[A] AS",
              "DENY SELECT ON OBJECT::[dbo].[Customer] ([Mail]) TO [Ann];");

      session.execute("USE Copy");
      for (String line : files.getOrDefault("create.sql", "").lines().skip(1).toList()) {
        run(session, files.getOrDefault(line.substring(4, line.length() - 1), ""));
      }
      assertThat(Comparison.of(shop, Scripted.read(session, "Copy")).differences()).isEmpty();
      assertThat(ScriptZip.of(Scripted.read(session, "Copy"))).isEqualTo(ScriptZip.of(shop));

      Map<String, String> unknown = new HashMap<>();
      Map<String, String> before = Fingerprints.of(session, List.of("Copy", "Gone"), unknown);
      assertThat(unknown).containsOnlyKeys("Gone");
      assertThat(Fingerprints.of(session, List.of("Copy"), unknown)).isEqualTo(before);
      session.execute("ALTER TABLE dbo.Customer ADD Age int; DROP PROC dbo.Total;");
      assertThat(Fingerprints.of(session, List.of("Copy"), unknown)).isNotEqualTo(before);
      List<Difference> differences =
          Comparison.of(shop, Scripted.read(session, "Copy")).differences();
      assertThat(differences)
          .extracting(difference -> difference.object() + " " + difference.change().wire())
          .containsExactly("procedure dbo.Total removed", "table dbo.Customer changed");
      assertThat(differences.get(1).diff()).contains("\n+    [Age] int NULL,\n");
      assertThat(
              Survey.take(
                      session,
                      new dev.dbadesk.estate.SchemaWatch(List.of("*"), List.of("sh*")),
                      Map.of())
                  .read())
          .containsOnlyKeys("Copy");
    }
  }

  private static void run(Session session, String script) throws SQLException {
    for (String batch :
        script.lines().collect(Collectors.joining("\n", "", "\n")).split("\nGO\n", -1)) {
      session.runUsers(batch + " ", dev.dbadesk.sqlserver.Output.NONE).orThrow();
    }
  }
}
