package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransactionTraitsTest {
  private static TransactionTraits traits(String script) {
    return TransactionTraits.of(Scripts.first(script));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "IF 1=1 create /* x */ database audit|CREATE DATABASE",
        "ALTER DATABASE a SET SINGLE_USER WITH ROLLBACK IMMEDIATE|ALTER DATABASE",
        "DROP DATABASE IF EXISTS a|DROP DATABASE",
        "CREATE FULLTEXT INDEX ON t(a) KEY INDEX k|CREATE FULLTEXT INDEX",
        "GRANT SELECT ON t TO u WITH GRANT OPTION BACKUP LOG a TO DISK = 'x'|BACKUP LOG",
        "RESTORE DATABASE a FROM DISK = 'x'|RESTORE DATABASE",
        "EXEC sp_configure 'a', 1 RECONFIGURE|RECONFIGURE",
        "KILL 55|KILL",
        "ALTER SERVER AUDIT a WITH (STATE = ON)|ALTER SERVER AUDIT",
        "ALTER INDEX i ON t REBUILD WITH (ONLINE = ON, RESUMABLE=ON)|RESUMABLE = ON",
        "CREATE TABLE t (a int) WITH (MEMORY_OPTIMIZED = ON)|MEMORY_OPTIMIZED = ON",
        "CREATE PROC p WITH NATIVE_COMPILATION, SCHEMABINDING AS BEGIN ATOMIC END|WITH NATIVE_COMPILATION",
        "PRINT 1 EXEC @rc = master..[SP_AddLinkedServer] 'a'|sp_addlinkedserver",
        "sys.sp_serveroption 'a', 'rpc', 'true'|sp_serveroption"
      })
  void findsStatementsThatRefuseATransaction(String script, String statement) {
    assertThat(traits("-- first\r" + script))
        .isEqualTo(
            new TransactionTraits(
                List.of(new Refusal(statement, new Position("main.sql", 2))), false, false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "GRANT CREATE DATABASE, BACKUP DATABASE, BACKUP LOG TO u",
            "REVOKE GRANT OPTION FOR KILL DATABASE CONNECTION FROM u",
        "GRANT EXECUTE ON sp_serveroption TO u",
            "ALTER DATABASE SCOPED CONFIGURATION SET MAXDOP = 1",
        "CREATE DATABASE SCOPED CREDENTIAL c WITH IDENTITY = 'a'",
            "CREATE DATABASE ENCRYPTION KEY WITH ALGORITHM = AES_256",
        "PRINT 'COMMIT; DROP DATABASE a' -- RECONFIGURE",
            "SELECT [kill], \"commit\", @rollback, sp_serveroption FROM t",
        "CREATE OR ALTER PROCEDURE p AS BACKUP DATABASE a TO DISK = 'x' COMMIT",
            "/* a */ ALTER TRIGGER g ON t AFTER INSERT AS ROLLBACK",
        "CREATE INDEX i ON t(a) WITH (RESUMABLE = OFF)",
            "EXEC('SET TRANSACTION ISOLATION LEVEL READ COMMITTED')"
      })
  void isNotFooledByLookalikes(String script) {
    assertThat(traits(script)).isEqualTo(new TransactionTraits(List.of(), false, false));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "BEGIN TRAN commit|true|false",
        "IF @@ERROR <> 0 ROLLBACK TRAN|false|true",
        "SELECT 1COMMIT|true|false",
        "SELECT 1. COMMIT|true|false",
        "SET @s = 'commit; rollback' EXEC(@s)|true|true",
        "sp_executesql N'COMMIT'|true|false",
        "DROP PROCEDURE p COMMIT|true|false",
        "GRANT CREATE PROCEDURE TO u COMMIT|true|false"
      })
  void seesTheScriptEndingTransactions(String script, boolean commits, boolean rollsBack) {
    assertThat(traits(script)).isEqualTo(new TransactionTraits(List.of(), commits, rollsBack));
  }
}
