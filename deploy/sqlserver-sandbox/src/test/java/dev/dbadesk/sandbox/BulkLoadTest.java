package dev.dbadesk.sandbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.sqlserver.jdbc.SQLServerBulkCopy;
import com.microsoft.sqlserver.jdbc.SQLServerBulkCopyOptions;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BulkLoadTest {
  private static final String TABLE =
      """
      SET NOCOUNT ON CREATE TABLE p (id int PRIMARY KEY) INSERT p VALUES (1)
      CREATE TABLE t (id int IDENTITY PRIMARY KEY, p int REFERENCES p, n nvarchar(9) DEFAULT 'unset', v varchar(9),
        c char(2), long nvarchar(max), b varbinary(4), m money, sm smallmoney, d decimal(38, 2), f float, r real, ok bit,
        tiny tinyint, small smallint, big bigint, g uniqueidentifier, day date, clock time(3), dt datetime,
        sdt smalldatetime, dt2 datetime2, dto datetimeoffset(2))
      """;
  private static final String ROWS = "SELECT * FROM t ORDER BY id";

  private SandboxInstance instance;
  private Client source;
  private Client target;

  @BeforeEach
  void createTables(@TempDir Path dir) throws SQLException {
    instance = SandboxInstance.start("qa-1", dir, 0, Client.LOGINS);
    source = new Client(instance, "sa", "master");
    target = new Client(instance, "sa", "master");
    source.run("CREATE DATABASE a CREATE DATABASE b");
    assertThat(source.run("USE a " + TABLE) + target.run("USE b " + TABLE)).isEmpty();
    assertThat(
            source.run(
                """
        INSERT t (n) VALUES ('gone') DELETE t INSERT t (n) VALUES (NULL)
        INSERT t VALUES (1, N'Zoë 中', 'x', 'ab', REPLICATE('y', 5000), 0xFF00, -922337203685477.5807, -1.25,
          123456789012345678901234567890123456.78, 1e-9, 1.5, 1, 255, -7, 9223372036854775807, NEWID(), '2024-02-29', '01:02:03.456',
          '2024-02-29 01:02:03.997', '2024-02-29 01:02', '2024-02-29 01:02:03.1234567', '2024-02-29 01:02:03.45 +05:30')
        """))
        .isEmpty();
  }

  @AfterEach
  void stop() throws SQLException {
    source.close();
    target.close();
    instance.close();
  }

  private void copy(boolean faithfully) throws SQLException {
    var options = new SQLServerBulkCopyOptions();
    options.setKeepIdentity(faithfully);
    options.setKeepNulls(faithfully);
    options.setCheckConstraints(faithfully);
    options.setTableLock(true);
    try (var copy = new SQLServerBulkCopy(target.connection);
        var rows = source.statement.executeQuery(ROWS)) {
      copy.setBulkCopyOptions(options);
      copy.setDestinationTableName("[dbo].[t]");
      copy.writeToServer(rows);
    }
  }

  @Test
  void everyTypeArrivesUnchangedAndRollsBack() throws SQLException {
    target.run("BEGIN TRANSACTION");
    copy(true);
    assertThat(target.run(ROWS)).startsWith("2,null,null").isEqualTo(source.run(ROWS));
    assertThat(
            target.run(
                "DBCC CHECKIDENT (N'[dbo].[t]', RESEED) WITH NO_INFOMSGS SELECT IDENT_CURRENT('t')"))
        .isEqualTo("3");
    assertThat(target.run("ROLLBACK SELECT COUNT(*) FROM t")).isEqualTo("0");
  }

  @Test
  void withoutOptionsItRenumbersFillsDefaultsAndLosesTrust() throws SQLException {
    target.run("DELETE p");
    copy(false);
    assertThat(
            target.run(
                "SELECT id, n FROM t ORDER BY id SELECT is_not_trusted FROM sys.foreign_keys"))
        .isEqualTo("1,unset; 2,Zoë 中; 1");
  }

  @Test
  void anOrphanRefusesTheWholeLoad() {
    target.run("DELETE p");
    assertThatThrownBy(() -> copy(true)).hasMessageContaining("FOREIGN KEY");
    assertThat(target.run("SELECT COUNT(*) FROM t")).isEqualTo("0");
  }
}
