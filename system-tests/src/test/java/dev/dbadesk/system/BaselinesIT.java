package dev.dbadesk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.dbadesk.stack.Role;
import dev.dbadesk.stack.client.DeskClient;
import dev.dbadesk.stack.host.Poll;
import dev.dbadesk.system.harness.Desk;
import dev.dbadesk.system.harness.DeskExtension;
import dev.dbadesk.system.harness.Fleet;
import dev.dbadesk.system.harness.Outcome;
import dev.dbadesk.system.harness.ScriptFolder;
import dev.dbadesk.system.harness.Server;
import java.sql.SQLException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(DeskExtension.class)
class BaselinesIT {
  private static final String CHECK = "baseline-drift";
  private static final String MAXDOP = "max degree of parallelism";

  private final Desk desk;
  private final DeskClient dba;
  private final Fleet fleet;

  BaselinesIT(Desk desk) {
    this.desk = desk;
    this.dba = desk.as(Role.DBA);
    this.fleet = Fleet.of(desk);
  }

  private static Map<String, Object> apply(String target) {
    return new HashMap<>(
        Map.of("kind", "apply-baseline", "tag", Desk.unique("baseline"), "target", target));
  }

  private static String inUse(Server server, String setting) throws SQLException {
    return server
        .column(
            "master",
            "SELECT CAST(value_in_use AS int) FROM sys.configurations WHERE name = N'"
                + setting
                + "'")
        .get(0);
  }

  @Test
  void driftIsFoundAndMendedOnceAndWhatWasApprovedIsWhatRuns() throws Exception {
    Server server = desk.server("built-1");
    server.execute(
        "CREATE DATABASE Tools",
        "CREATE LOGIN leaver WITH PASSWORD = N'" + UUID.randomUUID() + "'",
        "ALTER AUTHORIZATION ON DATABASE::Tools TO leaver");
    ScriptFolder scripts =
        new ScriptFolder(desk.scripts().path().resolveSibling("built-1-admin"))
            .add(
                "1 who.sql",
                "CREATE TABLE dbo.Ran (Who nvarchar(128));\nGO\nINSERT dbo.Ran VALUES (SUSER_SNAME());");

    assertThat(fleet.afresh("built-1", CHECK))
        .containsOnlyKeys(
            "setting max server memory (MB)",
            "setting " + MAXDOP,
            "setting optimize for ad hoc workloads",
            "setting fill factor (%)",
            "trace flag 3226",
            "owner of Tools",
            "script 1 who.sql");
    JsonNode listed =
        dba.get("/api/v1/baselines?instance=built-1&status=drifted")
            .expect(200)
            .json()
            .at("/items/0/drift/0");
    assertThat(List.of(listed.path("expected").asText(), listed.path("actual").asText()))
        .containsExactly("4096", "2147483647");

    DeskClient requester = desk.as(Role.REQUESTER);
    Map<String, Object> request = apply("built-1");
    JsonNode preview = requester.preview(request).expect(200).json();
    assertThat(preview.at("/steps/0/statements/2").asText())
        .isEqualTo("EXEC sys.sp_configure N'max server memory (MB)', 4096;");
    request.put("planSha256", preview.path("planSha256").asText());
    JsonNode sent = requester.submit(request).expect(202).json();
    String id = sent.path("id").asText();
    assertThat(sent.path("status").asText()).isEqualTo("awaiting-approval");
    scripts.add("1 who.sql", "INSERT dbo.Ran VALUES (N'edited');");
    request.put("tag", Desk.unique("stale"));
    assertThat(requester.submit(request).expect(422).detail())
        .contains("has changed since the preview");

    assertThat(
            approved(id)
                .is("succeeded", Collections.nCopies(7, "succeeded").toArray(String[]::new))
                .message())
        .isEqualTo("Changed: 7. Awaiting a restart of SQL Server: setting fill factor (%).");
    assertThat(server.column("Tools", "SELECT Who FROM dbo.Ran")).containsExactly("desk_deploy");
    assertThat(inUse(server, "show advanced options")).isEqualTo("0");
    assertThat(fleet.afresh("built-1", CHECK))
        .containsOnlyKeys("setting fill factor (%)", "script 1 who.sql");
    assertThat(dba.get("/api/v1/requests/" + id + "/change-document").expect(200).body())
        .contains("sp_configure");

    new Outcome(dba.run(apply("built-1"))).is("succeeded", "succeeded");
    assertThat(new Outcome(dba.run(apply("built-1"))).is("succeeded").message())
        .startsWith("Nothing was changed.");
    assertThat(server.column("Tools", "SELECT Who FROM dbo.Ran")).hasSize(2);

    scripts.add("2 bad.sql", "SELECT 1 / 0;").add("3 later.sql", "PRINT 1;");
    new Outcome(dba.run(apply("built-1"))).is("failed", "failed", "skipped");
    assertThat(fleet.afresh("built-1", CHECK).get("script 2 bad.sql"))
        .contains("begun and not finished");
  }

  @Test
  void aChangeThatSomeoneLeftPendingIsNotInstalled() throws Exception {
    Server server = desk.server("built-2");
    server.sandbox().setConfiguration(MAXDOP, 0);
    server.sandbox().setConfiguration("max server memory (MB)", 4096);
    server.execute("EXEC sp_configure 'remote admin connections', 1");

    assertThat(new Outcome(dba.run(apply("built-2"))).is("failed", "failed").says(0))
        .contains("remote admin connections from 0 to 1");
    assertThat(inUse(server, "remote admin connections")).isEqualTo("0");

    server.execute("EXEC sp_configure 'remote admin connections', 0");
    String tag = Desk.unique("dropped");
    desk.drop(
        tag + ".txt",
        "[Kind]=[apply-baseline]\n[Target]=[built-2]\n[Tag]=[%s]\n[Requestor]=[%s]\n"
            .formatted(tag, Role.REQUESTER.email())
            .getBytes(UTF_8));
    assertThat(desk.mailbox().awaitAbout(tag).text()).contains("Changed: 1.");
    assertThat(inUse(server, MAXDOP)).isEqualTo("4");
  }

  @Test
  void aHostChangeIsGivenAsAScriptAndConfirmedByTheNextCollection() {
    String route = "/api/v1/baselines/built-2/host-script";
    Server server = desk.server("built-2");
    server.sandbox().setDefaultFolders("C:\\Data", "C:\\Log");
    instantInitialization(server, "N");

    assertThat(fleet.afresh("built-2", CHECK))
        .containsKeys("data folder", "instant file initialization");
    assertThat(new String(dba.download(route), UTF_8))
        .contains("$DataFolder = 'E:\\O''Neil'", "$InstantFileInitialization = 'yes'");
    desk.as(Role.REQUESTER).get(route).expect(403);
    dba.get(route + "?scope=everything").expect(400);

    server.sandbox().setDefaultFolders("E:\\O'Neil", "C:\\Log");
    instantInitialization(server, "Y");
    assertThat(fleet.afresh("built-2", CHECK))
        .doesNotContainKeys("data folder", "instant file initialization");
    JsonNode detail = dba.get("/api/v1/baselines/built-2").expect(200).json();
    assertThat(detail.at("/baseline/host/folders/data").asText()).isEqualTo("E:\\O'Neil");
    assertThat(detail.path("instance").asText()).isEqualTo("built-2");
  }

  @Test
  void aSettingChangedSinceApprovalIsLeftAndARefusedOneIsPutBack() throws Exception {
    Server server = desk.server("built-4");
    server.sandbox().setConfiguration("max server memory (MB)", 4096);
    String id = desk.as(Role.REQUESTER).submit(apply("built-4")).acceptedId();
    server.sandbox().setConfiguration(MAXDOP, 2);
    server.execute("DBCC TRACEON(3226, -1)");

    Outcome outcome = approved(id).is("failed", "failed", "failed", "skipped");

    assertThat(outcome.says(0)).contains("has changed since");
    assertThat(outcome.says(1)).contains("It is unchanged.");
    assertThat(inUse(server, MAXDOP)).isEqualTo("2");
    assertThat(
            server.column(
                "master",
                "SELECT CAST(value AS int) FROM sys.configurations WHERE name IN (N'show advanced options', N'min server memory (MB)')"))
        .containsExactly("0", "0");
  }

  private Outcome approved(String id) {
    desk.as(Role.APPROVER).decide(id, "approve", Map.of());
    Poll.until(
        "the approval",
        Desk.PATIENCE,
        () -> !dba.status(id).path("status").asText().equals("awaiting-approval"));
    return new Outcome(dba.await(id));
  }

  private static void instantInitialization(Server server, String enabled) {
    server
        .sandbox()
        .setRows(
            "sys.dm_server_services",
            List.of(
                Map.of(
                    "servicename",
                    "SQL Server (MSSQLSERVER)",
                    "instant_file_initialization_enabled",
                    enabled)));
  }

  @Test
  void aScheduleDisablesSaWhileTheDeskStaysIn() {
    assertThat(fleet.afresh("built-3", CHECK)).containsOnlyKeys("login sa");

    String schedule =
        dba.post(
                "/api/v1/schedules",
                Map.of(
                    "name",
                    Desk.unique("baseline"),
                    "cron",
                    "* * * * * ?",
                    "request",
                    apply("built-3")))
            .expect(201)
            .header("Location");
    try {
      Poll.until(
          "sa to be disabled", Desk.PATIENCE, () -> fleet.afresh("built-3", CHECK).isEmpty());
    } finally {
      dba.delete(schedule);
    }

    assertThat(dba.get("/api/v1/baselines/built-3").expect(200).json().path("status").asText())
        .isEqualTo("matches");
    assertThatThrownBy(() -> desk.server("built-3").execute("SELECT 1"))
        .isInstanceOf(SQLException.class);
  }
}
