package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RestoresTest {
  private static final String PROD = "prod sa";
  private static final String QA = "qa sa";
  private static final String RESTORE = "RESTORE DATABASE Sales FROM DISK = 'full.bak'";
  private static final String STATE = "SELECT state_desc FROM sys.databases WHERE name = 'Sales'";

  @TempDir Path dir;
  private Pair pair;

  @BeforeEach
  void backUp() throws IOException {
    pair = new Pair(dir);
    assertThat(
            pair.run(
                PROD,
                """
        CREATE DATABASE Sales CREATE TABLE Sales.dbo.t (i int IDENTITY PRIMARY KEY)
        INSERT Sales.dbo.t DEFAULT VALUES BACKUP DATABASE Sales TO DISK = 'full.bak' WITH CHECKSUM"""))
        .isEmpty();
  }

  @AfterEach
  void stop() throws SQLException {
    pair.close();
  }

  @Test
  void aRestoreToATimeHasTheDataOfThatTime() {
    List<String> times = new ArrayList<>();
    for (String change :
        List.of(
            "INSERT Sales.dbo.t DEFAULT VALUES", "DELETE Sales.dbo.t", "DROP TABLE Sales.dbo.t")) {
      times.add(aMomentBetweenChanges());
      pair.run(PROD, change);
    }
    pair.run(PROD, "BACKUP LOG Sales TO DISK = 'log.trn'");
    String toTime =
        RESTORE
            + " WITH REPLACE, NORECOVERY RESTORE LOG Sales FROM DISK = 'log.trn' WITH STOPAT = '%s' ";
    assertThat(times)
        .map(time -> pair.run(QA, toTime.formatted(time) + "SELECT COUNT(*) FROM Sales.dbo.t"))
        .containsExactly("1", "2", "0");
    assertThat(pair.run(QA, toTime.formatted(aMomentBetweenChanges()) + STATE))
        .isEqualTo("before point; RESTORING");
    assertThat(pair.run(QA, toTime.formatted("2001-01-01T00:00:00"))).isEqualTo("!4335; !3013");
  }

  @Test
  void aTransactionThatSpansTheFullBackupIsInTheLog() {
    pair.run(
        "prod deployer",
        "BEGIN TRAN CREATE TABLE Sales.dbo.u (i int) INSERT Sales.dbo.u VALUES (7)");
    pair.run(
        PROD,
        "ALTER DATABASE Sales SET RECOVERY SIMPLE ALTER DATABASE Sales SET RECOVERY FULL BACKUP DATABASE Sales TO DISK = 'full.bak' WITH INIT");
    pair.run("prod deployer", "COMMIT");
    pair.run(PROD, "BACKUP LOG Sales TO DISK = 'log.trn'");
    assertThat(pair.run(QA, RESTORE + " SELECT * FROM Sales.dbo.u")).isEqualTo("!208");
    assertThat(
            pair.run(
                QA,
                RESTORE
                    + " WITH REPLACE, NORECOVERY RESTORE LOG Sales FROM DISK = 'log.trn' SELECT * FROM Sales.dbo.u"))
        .isEqualTo("7");
  }

  @Test
  void backupsTakenDuringWritesChainUpToTheSameRows() throws SQLException {
    String work =
        """
    DECLARE @i int = 0 CREATE TABLE own$ (i int)
    WHILE @i < 150 BEGIN
      BEGIN TRAN INSERT t DEFAULT VALUES INSERT own$ VALUES (@i) DELETE own$ WHERE i = @i - 7
      IF @i % 50 = 0 CREATE INDEX x ON own$ (i) IF @i % 50 = 25 DROP INDEX IF EXISTS x ON own$
      IF @i % 3 = 1 ROLLBACK ELSE COMMIT
      IF @i % 50 = 40 DROP INDEX IF EXISTS x ON own$
      SET @i += 1
    END""";
    List<CompletableFuture<String>> writers = new ArrayList<>();
    for (String login : List.of("sa", "deployer")) {
      Client client = pair.client("prod " + login + " Sales");
      writers.add(
          CompletableFuture.supplyAsync(
              () -> client.run(work.replace("$", login)), task -> new Thread(task).start()));
    }
    await()
        .pollInterval(Duration.ofMillis(1))
        .until(() -> !pair.run(PROD, "SELECT COUNT(*) FROM Sales.dbo.t").equals("1"));
    pair.run(PROD, "BACKUP DATABASE Sales TO DISK = 'full.bak' WITH INIT");
    pair.run(QA, RESTORE + " WITH NORECOVERY");
    for (boolean last = false; !last; ) {
      last = writers.stream().allMatch(CompletableFuture::isDone);
      pair.run(PROD, "BACKUP LOG Sales TO DISK = 'log.trn' WITH INIT");
      assertThat(pair.run(QA, "RESTORE LOG Sales FROM DISK = 'log.trn' WITH NORECOVERY")).isEmpty();
    }
    assertThat(writers).map(CompletableFuture::join).containsOnly("");
    String rows =
        " SELECT COUNT(*), SUM(i) FROM Sales.dbo.t SELECT i FROM Sales.dbo.ownsa UNION ALL SELECT i FROM Sales.dbo.owndeployer ORDER BY 1";
    assertThat(pair.run(QA, "RESTORE DATABASE Sales" + rows))
        .startsWith("201,")
        .isEqualTo(pair.run(PROD, rows));
  }

  @Test
  void aHeldRestoreHasReportedProgressAndCanBeCancelled() throws SQLException {
    Client client = pair.client(QA);
    try (RestorePace.Gate gate = pair.instance("qa").restores().hold("sales")) {
      var running = CompletableFuture.supplyAsync(() -> client.run(RESTORE + " WITH STATS = 25"));
      await()
          .until(
              () ->
                  gate.waiting() == 1 && client.transcript.contains("print 50 percent processed."));
      assertThat(pair.run("qa deployer", STATE + " DROP DATABASE Sales USE Sales"))
          .isEqualTo("RESTORING; !3702; !927");
      client.statement.cancel();
      assertThat(running.join()).contains("canceled");
    }
    assertThat(
            pair.run(
                QA, STATE + " RESTORE DATABASE Sales WITH RECOVERY DROP DATABASE Sales " + STATE))
        .isEqualTo("RESTORING; !4333; !3013");
  }

  @Test
  void restoresRunSideBySideAndAreCounted() throws SQLException {
    RestorePace pace = pair.instance("qa").restores();
    pace.setDuration("Sales", Duration.ofMillis(30));
    List<CompletableFuture<String>> running = new ArrayList<>();
    try (RestorePace.Gate gate = pace.hold()) {
      for (String login : List.of("sa", "deployer")) {
        Client client = pair.client("qa " + login);
        String sql =
            "RESTORE DATABASE $ FROM DISK = 'full.bak' WITH MOVE 'Sales' TO '/d/$.mdf', MOVE 'Sales_log' TO '/d/$.ldf' SELECT * FROM $.dbo.t"
                .replace("$", login);
        running.add(
            CompletableFuture.supplyAsync(() -> client.run(sql), task -> new Thread(task).start()));
      }
      await().until(() -> gate.waiting() == 2);
    }
    assertThat(running).map(CompletableFuture::join).allMatch(output -> output.endsWith("; 1"));
    assertThat(pace.mostAtOnce()).isEqualTo(2);
    assertThat(pace.timings())
        .map(RestorePace.Timing::restoredAs)
        .containsExactlyInAnyOrder("sa", "deployer");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "NONE|CHECKDB found 0 allocation errors and 0 consistency errors|''",
        "CONSISTENCY_ERRORS|!8928; !8939; CHECKDB found 0 allocation errors and 2 consistency errors; CHECKDB found 0 allocation errors and 2 consistency errors|8928,16 8939,16 8990,10 8989,10",
        "CHECK_ABORTS|!8967|!8967",
        "CHECK_SILENT|''|''"
      })
  void damageTravelsInBackups(Damage damage, String messages, String rows) {
    pair.instance("prod").damage("Sales", damage);
    pair.run(PROD, "BACKUP DATABASE Sales TO DISK = 'full.bak' WITH INIT");
    assertThat(pair.run(QA, RESTORE + " DBCC CHECKDB (Sales)")).isEqualTo(messages);
    assertThat(
            pair.run(QA, "DBCC CHECKDB ('Sales') WITH TABLERESULTS, NO_INFOMSGS")
                .replaceAll("(\\d+,\\d+),[^;]*;?", "$1"))
        .isEqualTo(rows);
  }

  @Test
  void aDamagedOrCutFileKeepsItsHeadersButDoesNotRestore() throws IOException {
    Path file = pair.backups.resolve("full.bak");
    SandboxInstance.damageBackup(file);
    assertThat(pair.run(QA, "RESTORE HEADERONLY FROM DISK = 'full.bak'"))
        .contains(",prod,Sales,957,");
    assertThat(pair.run(QA, "RESTORE VERIFYONLY FROM DISK = 'full.bak' " + RESTORE + STATE))
        .isEqualTo("!3189; !3013; !3183; !3013; RESTORING");
    String text = Files.readString(file);
    var errors =
        Map.of(
            text.substring(0, text.length() - 9),
            3203,
            text.substring(0, 300),
            3242,
            "notes",
            3241,
            "",
            3254);
    for (String content : errors.keySet()) {
      Files.writeString(file, content);
      assertThat(pair.run(QA, RESTORE)).isEqualTo("!" + errors.get(content) + "; !3013");
    }
  }

  @Test
  void theTargetsVersionSpaceAndFoldersAreChecked() throws SQLException {
    SandboxInstance qa = pair.instance("qa");
    assertThat(headerColumns()).isEqualTo(59);
    qa.setDatabaseVersion(904);
    assertThat(headerColumns()).isEqualTo(56);
    assertThat(pair.run(QA, RESTORE + " SELECT DATABASEPROPERTYEX('master', 'Version')"))
        .isEqualTo("!3169; !3013; 904");
    qa.resetSettings();
    qa.setVolumeSize(70 << 20);
    String volume =
        " SELECT volume_mount_point, available_bytes / 1048576 FROM sys.dm_os_volume_stats(1, 2)";
    assertThat(pair.run(QA, RESTORE + volume)).isEqualTo("!3257; !3119; !3013; null,6");
    qa.setDefaultFolders("D:\\Data", "L:\\Logs\\");
    assertThat(pair.run(QA, RESTORE + " SELECT SERVERPROPERTY('InstanceDefaultDataPath')"))
        .isEqualTo("!5133; !3156; !3119; !3013; D:\\Data\\");
    assertThat(
            pair.run(
                QA,
                RESTORE
                    + " WITH MOVE 'Sales' TO 'D:\\s.mdf', MOVE 'Sales_log' TO 'L:\\s.ldf'"
                    + volume))
        .isEqualTo("L:\\,30");
  }

  @Test
  void onlyTheBackupFolderCanBeReached() throws IOException {
    Path outside = Files.createDirectory(dir.resolve("outside"));
    Files.createSymbolicLink(pair.backups.resolve("link"), outside);
    Files.createSymbolicLink(pair.backups.resolve("dangling"), outside.resolve("x.bak"));
    for (String path :
        List.of(
            outside + "/x.bak",
            "../outside/x.bak",
            "link/x.bak",
            "dangling",
            "missing/x.bak",
            "",
            "C:\\x.bak")) {
      assertThat(pair.run(PROD, "BACKUP DATABASE Sales TO DISK = '" + path + "'"))
          .as(path)
          .isEqualTo("!3201; !3013");
    }
    assertThat(outside).isEmptyDirectory();
    Files.createFile(Files.createDirectory(pair.backups.resolve("sub")).resolve("a"));
    assertThat(
            pair.run(
                PROD,
                "EXEC master.sys.xp_dirtree '%s', 0, 1 EXEC xp_dirtree '%1$s' EXEC xp_dirtree '%1$s/none' EXEC xp_dirtree '%s'"
                    .formatted(pair.backups, outside)))
        .isEqualTo("dangling,1,1; full.bak,1,1; link,1,1; sub,1,0; a,2,1; sub,1; !3201");
  }

  @Test
  void backupsOfTheFirstFormatStillRestore() throws IOException {
    Files.writeString(pair.backups.resolve("old.bak"), Text.resource("format-1.bak"));
    assertThat(
            pair.run(
                QA,
                """
        RESTORE DATABASE Sales FROM DISK = 'old.bak' WITH NORECOVERY
        RESTORE LOG Sales FROM DISK = 'old.bak' WITH FILE = 2 SELECT * FROM Sales.dbo.t"""))
        .isEqualTo("1; 2");
  }

  private int headerColumns() throws SQLException {
    return pair.client(QA)
        .statement
        .executeQuery("RESTORE HEADERONLY FROM DISK = 'full.bak'")
        .getMetaData()
        .getColumnCount();
  }

  /** A time that is, to the millisecond, after all that went before and before all that follows. */
  private static String aMomentBetweenChanges() {
    LocalDateTime moment =
        LocalDateTime.now().truncatedTo(ChronoUnit.MILLIS).plus(1, ChronoUnit.MILLIS);
    await().pollDelay(Duration.ofMillis(2)).until(() -> LocalDateTime.now().isAfter(moment));
    return Conversions.text(moment);
  }
}
