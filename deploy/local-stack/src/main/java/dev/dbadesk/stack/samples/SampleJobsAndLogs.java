package dev.dbadesk.stack.samples;

import dev.dbadesk.sandbox.SandboxInstance;
import dev.dbadesk.stack.host.Home;
import dev.dbadesk.stack.servers.Sql;
import java.io.IOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;

/** A failed job, a damaged page in the error log, and a check of a DBA's own. */
final class SampleJobsAndLogs {
  private SampleJobsAndLogs() {}

  static void cause(Home home, SandboxInstance sandbox, Connection server)
      throws IOException, SQLException {
    if (Sql.column(server, "SELECT name FROM msdb.dbo.sysjobs WHERE name = N'Nightly export'")
        .isEmpty()) {
      failJob(server);
      Files.writeString(
          Files.createDirectories(home.checksDir()).resolve("sa-name.sql"),
          """
          -- dbadesk: severity info
          -- dbadesk: on %s
          SELECT name AS subject, 'The sa login has not been renamed.' AS message
          FROM sys.server_principals
          WHERE name = N'sa';
          """
              .formatted(LegacyServer.NAME));
    }
    LocalDateTime now = LocalDateTime.now(ZoneId.systemDefault());
    sandbox.errorLog().clear();
    sandbox.errorLog().write(now, "spid61", "Error: 824, Severity: 24, State: 2.");
    sandbox
        .errorLog()
        .write(now, "spid61", "Sample: page (1:312) of a database has an incorrect checksum.");
    sandbox.agentLog().clear();
    sandbox
        .agentLog()
        .write(now, "2", "Sample: no operator could be told that Nightly export failed.");
  }

  private static void failJob(Connection server) throws SQLException {
    String yesterday =
        LocalDate.now(ZoneId.systemDefault()).minusDays(1).format(DateTimeFormatter.BASIC_ISO_DATE);
    String history =
        "INSERT msdb.dbo.sysjobhistory (job_id, step_id, step_name, message, run_status, run_date, run_time, run_duration)"
            + " SELECT job_id, %s, N'%s', N'%s', 0, %s, 13000, 412 FROM msdb.dbo.sysjobs WHERE name = N'Nightly export'";
    Sql.execute(
        server,
        "EXEC msdb.dbo.sp_add_job @job_name = N'Nightly export'",
        history.formatted(
            1, "Write the file", "Sample: there is not enough space on the disk.", yesterday),
        history.formatted(0, "(Job outcome)", "The job failed.", yesterday));
  }
}
