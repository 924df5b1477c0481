package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.microsoft.sqlserver.jdbc.SQLServerConnectionPoolDataSource;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionsTest {
  private static final String LOCK =
      "DECLARE @r int EXEC @r = sp_getapplock 'x', '%s', 'Session', %d SELECT @r";

  @TempDir Path dir;
  private SandboxInstance instance;
  private Client first;
  private Client second;

  @BeforeEach
  void start() throws SQLException {
    instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
    try (Client admin = new Client(instance, "sa", "master")) {
      admin.run("CREATE DATABASE Sales CREATE TABLE Sales.dbo.t (i int PRIMARY KEY)");
    }
    first = new Client(instance, "deployer", "Sales");
    second = new Client(instance, "deployer", "Sales");
  }

  @AfterEach
  void stop() throws SQLException {
    first.close();
    second.close();
    instance.close();
  }

  @Test
  void aWrongPasswordOrDatabaseIsRefused() {
    assertThatThrownBy(() -> DriverManager.getConnection(instance.jdbcUrl(), "sa", "wrong"))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getErrorCode()).isEqualTo(18456));
    assertThatThrownBy(
            () ->
                DriverManager.getConnection(
                    instance.jdbcUrl() + ";connectRetryCount=0;databaseName=nothing",
                    "sa",
                    "pässword"))
        .isInstanceOfSatisfying(
            SQLException.class, e -> assertThat(e.getErrorCode()).isEqualTo(4060));
  }

  @Test
  void aReaderCanOnlyRead() throws SQLException {
    try (Client reader = new Client(instance, "reader", "Sales")) {
      assertThat(
              reader.run(
                  "INSERT t VALUES (1) DROP TABLE t SELECT COUNT(*) FROM t CREATE TABLE u (i int)"))
          .isEqualTo("error 229 line 1; error 3701 line 1; 0; error 262 line 1");
    }
  }

  @Test
  void onlyCommittedWorkSurvivesARestart() throws SQLException {
    first.run(
        "CREATE TABLE u (id int IDENTITY, n sysname DEFAULT DB_NAME()) INSERT u DEFAULT VALUES BEGIN TRAN DROP TABLE u");
    instance.close();
    instance = SandboxInstance.start("qa-1", dir, instance.port(), Client.LOGINS);
    try (Client client = new Client(instance, "sa", "Sales")) {
      assertThat(client.run("INSERT u DEFAULT VALUES SELECT * FROM u"))
          .isEqualTo("count 1; 1,Sales; 2,Sales");
    }
  }

  @Test
  void aCommitIsInTheFileBeforeItIsAcknowledged(@TempDir Path copy) throws Exception {
    first.run("INSERT t VALUES (1) BEGIN TRAN INSERT t VALUES (2)");
    second.run("INSERT t VALUES (3)");
    // The open file, as it is now, is what a killed process would leave behind.
    Files.copy(dir.resolve("instance.mv.db"), copy.resolve("instance.mv.db"));
    try (var revived = SandboxInstance.start("qa-1", copy, 0, Client.LOGINS);
        Client client = new Client(revived, "sa", "Sales")) {
      assertThat(client.run("SELECT i FROM t ORDER BY i")).isEqualTo("1; 3");
    }
  }

  @Test
  void uncommittedWorkIsHiddenAndHoldsOthersBack() {
    first.run("BEGIN TRAN INSERT t VALUES (1)");
    assertThat(
            second.run(
                "SET LOCK_TIMEOUT 0 SELECT COUNT(*) FROM t INSERT t VALUES (1) DROP TABLE t"))
        .isEqualTo("0; error 1222 line 1; error 1222 line 1");
  }

  @Test
  void aDisconnectDuringWaitforRollsBackAndReleasesLocks() throws SQLException {
    first.run(LOCK.formatted("Exclusive", 0));
    var running =
        runUntilProgress(
            "BEGIN TRAN INSERT t VALUES (1) ALTER TABLE t ADD c int", "WAITFOR DELAY '01:00'");
    first.connection.abort(Runnable::run);
    assertThat(second.run(LOCK.formatted("Exclusive", -1))).isIn("0", "1");
    assertThat(second.run("SELECT COUNT(*), COL_LENGTH('t', 'c') FROM t")).isEqualTo("0,null");
    assertThat(running.join()).startsWith("driver:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "WAITFOR DELAY '01:00'",
        "WHILE 1 = 1 SET NOCOUNT ON",
        "INSERT t VALUES (0)",
        "SELECT SUM(a.i + f.i) FROM t a, t b, t c, t d, t e, t f"
      })
  void cancelStopsTheBatchAndKeepsTheSession(String endless) throws SQLException {
    second.run(
        "DECLARE @i int = 1 WHILE @i < 100 BEGIN INSERT t VALUES (@i) SET @i += 1 END BEGIN TRAN INSERT t VALUES (0)");
    var running = runUntilProgress("BEGIN TRAN", endless);
    first.statement.cancel();
    assertThat(running.join()).contains("canceled");
    assertThat(first.run("SELECT @@TRANCOUNT")).isEqualTo("1");
  }

  @Test
  void applicationLocksArePerDatabaseAndMode() {
    assertThat(first.run(LOCK.formatted("Shared", 0))).isEqualTo("0");
    assertThat(second.run(LOCK.formatted("Exclusive", 10))).isEqualTo("-1");
    assertThat(second.run(LOCK.formatted("Shared", 0))).isEqualTo("0");
    assertThat(second.run("USE master " + LOCK.formatted("Exclusive", 0))).isEqualTo("0");
    assertThat(
            first.run(
                "EXEC sp_releaseapplock 'x', 'Session' EXEC sp_releaseapplock 'x', 'Session'"))
        .isEqualTo("error 1223 line 1");
  }

  @Test
  void aResetGivesACleanSession() throws SQLException {
    var source = new SQLServerConnectionPoolDataSource();
    source.setURL(instance.jdbcUrl() + ";databaseName=Sales");
    var pooled = source.getPooledConnection("sa", "pässword");
    try (Client dirty = new Client(pooled.getConnection())) {
      dirty.run(
          LOCK.formatted("Exclusive", 0)
              + " CREATE TABLE #t (i int) BEGIN TRAN INSERT t VALUES (1) USE master SET NOEXEC ON");
    }
    try (Client clean = new Client(pooled.getConnection())) {
      assertThat(
              clean.run("SELECT DB_NAME(), @@TRANCOUNT, OBJECT_ID('tempdb..#t'), COUNT(*) FROM t"))
          .isEqualTo("Sales,0,null,0");
      assertThat(second.run(LOCK.formatted("Exclusive", 0))).isEqualTo("0");
    }
    pooled.close();
  }

  @Test
  void preparedStatementsCarryEachTypeBothWays() throws SQLException {
    List<Object> values =
        List.of(
            -7,
            Long.MIN_VALUE,
            true,
            1.5,
            new BigDecimal("-12345678901234567890.123"),
            "",
            "é日".repeat(9000),
            new byte[] {1, -1},
            java.sql.Date.valueOf("2024-02-29"),
            java.sql.Timestamp.valueOf("2024-02-29 01:02:03.456"),
            OffsetDateTime.parse("2024-02-29T01:02:03+05:30"));
    for (Object value : values) {
      try (PreparedStatement select = first.connection.prepareStatement("SELECT ?")) {
        // The driver uses sp_executesql, then sp_prepexec, then sp_execute.
        for (int i = 0; i < 3; i++) {
          select.setObject(1, value);
          ResultSet rows = select.executeQuery();
          assertThat(rows.next()).isTrue();
          assertThat((Object) rows.getObject(1, value.getClass())).isEqualTo(value);
        }
      }
    }
  }

  @Test
  void aPreparedBatchCountsEachRowAndIsObserved() throws SQLException {
    List<String> seen = new CopyOnWriteArrayList<>();
    instance.observe((application, text) -> seen.add(application + ": " + text));
    try (PreparedStatement insert = first.connection.prepareStatement("INSERT t VALUES (?)")) {
      for (int i = 0; i < 4; i++) {
        insert.setInt(1, i);
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).containsExactly(1, 1, 1, 1);
      insert.setInt(1, 0);
      assertThatThrownBy(insert::executeUpdate).hasMessageContaining("Violation of PRIMARY KEY");
    }
    first.run("SELECT 1 -- as typed");
    assertThat(seen.get(0)).startsWith("Microsoft JDBC Driver for SQL Server: INSERT t VALUES (");
    assertThat(seen).last().asString().endsWith(": SELECT 1 -- as typed");
  }

  @Test
  void twoSessionsCanChangeTheSchemaSideBySide() {
    String work =
        """
        SET NOCOUNT ON DECLARE @i int = 0
        WHILE @i < 40 BEGIN
          BEGIN TRAN CREATE TABLE own$ (i int IDENTITY PRIMARY KEY) INSERT own$ DEFAULT VALUES
          ALTER TABLE own$ ADD c int INSERT t VALUES (@i * 2 + $) DROP TABLE own$
          IF @i % 2 = 0 COMMIT ELSE ROLLBACK
          SET @i += 1
        END""";
    var other = CompletableFuture.supplyAsync(() -> first.run(work.replace("$", "0")));
    assertThat(second.run(work.replace("$", "1")) + other.join()).isEmpty();
    assertThat(first.run("SELECT COUNT(*) FROM t SELECT name FROM sys.tables")).isEqualTo("40; t");
  }

  private CompletableFuture<String> runUntilProgress(String before, String after) {
    var running =
        CompletableFuture.supplyAsync(
            () -> first.run(before + " RAISERROR('here', 0, 1) WITH NOWAIT " + after));
    await().until(() -> first.transcript.contains("print here"));
    return running;
  }
}
