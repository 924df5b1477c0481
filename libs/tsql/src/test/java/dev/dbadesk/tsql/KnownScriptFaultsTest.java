package dev.dbadesk.tsql;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Faults that other script runners have had. Those that need a server are tested with the executor.
 */
class KnownScriptFaultsTest {
  private static void staysWhole(String batch) {
    assertThat(Scripts.sent(batch + "\nGO\nPRINT 9")).containsExactly(batch, "PRINT 9");
  }

  @Test
  void fault01GoInsideBlockCommentDoesNotSplit() {
    staysWhole("/* try:\nEXEC p\nGO\n*/\nPRINT 1");
  }

  @Test
  void fault02ApostropheInCommentDoesNotHideGo() {
    staysWhole("-- don't\nPRINT 1");
    staysWhole("/* don't */ PRINT 1");
  }

  @Test
  void fault03NestedCommentThenStrayParenthesisIsOnlyAComment() {
    staysWhole("/* a /* b */ )\nGO\n*/ PRINT 1");
  }

  @Test
  void fault04GoInsideJobStepTextDoesNotSplit() {
    staysWhole("EXEC sp_add_jobstep @command = N'USE a\r\nGO\r\nPRINT ''x''\r\nGO\r\n'");
  }

  @Test
  void fault05BackslashDoesNotEscapeAQuote() {
    staysWhole("PRINT 'C:\\data\\'");
  }

  @Test
  void fault06ApostropheInBracketsDoesNotHideGo() {
    staysWhole("SELECT 1 AS [a]]'s]");
  }

  @Test
  void fault07GoWithACommentSplits() {
    assertThat(Scripts.sent("PRINT 1\nGO--a\nPRINT 2\nGO -- b\nPRINT 3"))
        .containsExactly("PRINT 1", "PRINT 2", "PRINT 3");
  }

  @Test
  void fault08GoWithACountRepeats() {
    assertThat(Scripts.sent("PRINT 1\nGO 2")).containsExactly("PRINT 1", "PRINT 1");
  }

  @Test
  void fault09GoSemicolonIsRefusedByLine() {
    ScriptException refusal = Scripts.refusal("PRINT 1\nGO;");
    assertThat(refusal).hasMessageContaining("semicolon");
    assertThat(refusal.line()).isEqualTo(2);
  }

  @Test
  void fault10GotoDoesNotSplit() {
    staysWhole("COMMIT\nGOTO EndSave\nEndSave:");
  }

  @Test
  void fault11NameEndingInGoDoesNotSplit() {
    staysWhole("SELECT\n@CARGO\n,\n@GO\n,\nCARGO");
  }

  @Test
  void fault12Utf16IsReadAndNulsAreRefused() {
    assertThat(Scripts.sent("\uFEFFPRINT N'é'\r\nGO\r\n".getBytes(UTF_16LE)))
        .containsExactly("PRINT N'é'");
    assertThat(Scripts.refusal("PRINT 1\0")).hasMessageContaining("NUL");
  }

  @Test
  void fault13Utf8BomIsDropped() {
    assertThat(Scripts.sent("\uFEFF:setvar a 1\nPRINT $(a)")).containsExactly("PRINT 1");
  }

  @Test
  void fault14AccentsSurviveInUtf8AndWindows1252() {
    String script = "PRINT N'café €'";
    assertThat(Scripts.sent(script.getBytes(UTF_8))).containsExactly(script);
    assertThat(Scripts.sent(script.getBytes(Charset.forName("windows-1252"))))
        .containsExactly(script);
  }

  @Test
  void fault15AgentTokenInAStringStays() {
    staysWhole("PRINT N'$(ESCAPE_SQUOTE(SRVR)) $(JOBID)'");
  }

  @Test
  void fault16CommentAfterSetvarIsNoPartOfTheValue() {
    assertThat(Scripts.sent(":setvar a 1 -- one\n:setvar b \"--\" /* two */\nPRINT '$(a)$(b)'"))
        .containsExactly("PRINT '1--'");
  }

  @Test
  void fault19BracesPassUnchangedOrAreRefused() {
    staysWhole("SELECT '{\"limit\": 5}', {fn NOW()}, {d '2020-01-01'} -- {x}");
    assertThat(Scripts.refusal("SELECT a FROM t -- {limit 5}")).hasMessageContaining("JDBC");
  }

  @Test
  void fault22EventSessionIsCaughtEarlyAndCanOptOut() {
    Batch batch =
        Scripts.first("-- dbadesk: no-transaction\nALTER EVENT SESSION s ON SERVER STATE = START");
    assertThat(TransactionTraits.of(batch).refusals())
        .containsExactly(new Refusal("ALTER EVENT SESSION", new Position("main.sql", 2)));
    assertThat(ScriptHeader.optsOutOfTransaction(batch)).isTrue();
  }

  @Test
  void fault23Script89RunsBefore100() {
    assertThat(Stream.of("100.sql", "89.sql").sorted(NaturalOrder.PATHS))
        .containsExactly("89.sql", "100.sql");
  }
}
