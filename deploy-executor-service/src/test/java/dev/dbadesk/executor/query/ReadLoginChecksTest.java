package dev.dbadesk.executor.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.catalog.reader.Inspection;
import dev.dbadesk.catalog.reader.WriteCheck;
import dev.dbadesk.estate.QueryPolicy;
import dev.dbadesk.sandbox.Login;
import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadLoginChecksTest {
  @TempDir Path folder;

  private SandboxInstance start() throws Exception {
    return SandboxInstance.start(
        "s",
        folder,
        0,
        List.of(
            new Login("a", "secret", Login.Role.SYSADMIN),
            new Login("r", "secret", Login.Role.READER)),
        List.of());
  }

  private static Session open(SandboxInstance server, String user) throws Exception {
    return Session.open(server.jdbcUrl(), new dev.dbadesk.estate.Login(user, "secret"));
  }

  private static void createStaff(Session admin) throws Exception {
    admin.execute("CREATE DATABASE Hr;");
    admin.execute("USE Hr;");
    admin.execute("CREATE TABLE dbo.Staff (Id int, Salary int, [Net pay] int, [Pay.Q1] int);");
    admin.execute("CREATE USER r FOR LOGIN r;");
  }

  @Test
  void aPlainDataReaderPassesUntilItIsGivenAWayToWrite() throws Exception {
    try (SandboxInstance server = start();
        Session admin = open(server, "a")) {
      admin.execute("CREATE LOGIN plain WITH PASSWORD = N'secret', CHECK_POLICY = OFF;");
      createStaff(admin);
      admin.execute(
          "CREATE USER plain FOR LOGIN plain; ALTER ROLE db_datareader ADD MEMBER plain;");
      try (Session reader = open(server, "plain")) {
        Inspection on = new Inspection(reader, admin);
        assertThat(WriteCheck.findings(on)).isEmpty();

        admin.execute("USE Hr; GRANT INSERT ON dbo.Staff TO plain;");
        assertThat(WriteCheck.findings(on))
            .containsExactly("in Hr it has INSERT on Staff, granted to plain");
      }
    }
  }

  @Test
  void aWriteGrantToPublicOnOneOfMicrosoftsTablesIsReported() throws Exception {
    try (SandboxInstance server = start();
        Session admin = open(server, "a");
        Session reader = open(server, "r")) {
      admin.execute("USE msdb; GRANT UPDATE ON dbo.sysjobs TO public;");
      assertThat(WriteCheck.findings(new Inspection(reader, admin)))
          .singleElement()
          .asString()
          .contains("in msdb it has UPDATE", "granted to public");
    }
  }

  @Test
  void aColumnIsReportedUntilItIsDeniedWhateverItsName() throws Exception {
    try (SandboxInstance server = start();
        Session admin = open(server, "a");
        Session reader = open(server, "r")) {
      createStaff(admin);
      Inspection on = new Inspection(reader, admin);
      for (String name : List.of("Salary", "Net pay", "Pay.Q1")) {
        List<QueryPolicy.Column> policy =
            List.of(
                new QueryPolicy.Column(
                    "Hr", "dbo", "Staff", name, QueryPolicy.Rule.DENY, List.of()));
        assertThat(ColumnCheck.findings(on, policy))
            .singleElement()
            .asString()
            .contains("can be read");

        admin.execute("USE Hr; DENY SELECT ON dbo.Staff (" + Quote.name(name) + ") TO r;");
        assertThat(ColumnCheck.findings(on, policy)).isEmpty();
      }
    }
  }
}
