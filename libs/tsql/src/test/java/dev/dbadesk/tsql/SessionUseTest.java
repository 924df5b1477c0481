package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionUseTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CREATE TABLE dbo.T (Id int NOT NULL PRIMARY KEY, Note nvarchar(50) NOT NULL);",
        "-- USE Other\ninsert dbo.T VALUES (1, N'SET NOEXEC ON; #t @x \u00e9')",
        "UPDATE t SET t.[Use] = 1, Note = NULL FROM dbo.T t",
        "update dbo.T set [Id] /* one */ = 1",
        ";WITH old AS (SELECT 1 AS Id) DELETE dbo.T WHERE Id IN (SELECT Id FROM old)",
        "IF OBJECT_ID('dbo.T') IS NOT NULL BEGIN ALTER TABLE dbo.T DROP COLUMN Note; END",
        "CREATE UNIQUE INDEX IX ON dbo.T (Id)"
      })
  void workOnTablesIsNeutral(String batch) {
    assertThat(SessionUse.isNeutral(batch)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SET NOEXEC ON",
        "SET /* a = */ ROWCOUNT 1",
        "SET LOCK_TIMEOUT -1",
        "SET TEXTSIZE .5",
        "SET CONTEXT_INFO 0x01",
        "SET IDENTITY_INSERT dbo.T ON",
        "SET LANGUAGE [Deutsch]",
        "SET NOCOUNT, XACT_ABORT ON",
        "use Other",
        "EXEC dbo.P",
        "EXECUTE AS USER = 'u'",
        "SETUSER 'u'",
        "BEGIN TRAN",
        "BEGIN DISTRIBUTED TRANSACTION",
        "DECLARE c CURSOR FOR SELECT 1",
        "OPEN MASTER KEY DECRYPTION BY PASSWORD = 'p'",
        "DBCC TRACEON (1204)",
        "CREATE TABLE #t (Id int)",
        "SELECT 1 AS Id INTO [##t]",
        "SELECT 1 AS Id INTO \"#t\"",
        "SELECT 1 AS Id INTO \uff03t",
        "SELECT @@IDENTITY",
        "SELECT scope_identity()",
        "SELECT RAND(1)",
        "SELECT SESSION_CONTEXT(N'k')",
        "ALTER DATABASE CURRENT SET ANSI_NULLS OFF",
        "DROP DATABASE App",
        "ALTER USER u WITH DEFAULT_SCHEMA = s",
        "ALTER ROLE r ADD MEMBER u"
      })
  void whateverTouchesTheSessionIsNotNeutralWhereverItStands(String statement) {
    assertThat(SessionUse.isNeutral(statement)).isFalse();
    assertThat(SessionUse.isNeutral("UPDATE dbo.T SET Id = 1 " + statement)).isFalse();
    assertThat(SessionUse.isNeutral("IF 1 = 1 BEGIN " + statement + " END; DELETE dbo.T"))
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sp_set_session_context 'k', 1", "/* INSERT */ [dbo].[P]", "[INSERT]", "; dbo.P"})
  void aProcedureCalledWithoutExecIsNotNeutral(String batch) {
    assertThat(SessionUse.isNeutral(batch)).isFalse();
  }
}
