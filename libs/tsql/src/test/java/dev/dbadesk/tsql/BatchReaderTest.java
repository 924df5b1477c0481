package dev.dbadesk.tsql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BatchReaderTest {
  private static Position main(int line) {
    return new Position("main.sql", line);
  }

  @Test
  void mapsLinesThroughTrimmingCommandsIncludesAndValues() {
    Batch batch =
        Scripts.read(
                "PRINT 0\nGO\n\n  A\n  :setvar x 1\nB $(v) C\n:r a.inc\nF\n\n",
                Map.of("v", "1\n2\n3"),
                Map.of("a.inc", ":on error exit\r\nD $(x)\r\nE"))
            .get(1);
    assertThat(batch.text()).isEqualTo("A\nB 1\n2\n3 C\nD 1\r\nE\nF");
    assertThat(batch.start()).isEqualTo(main(4));
    assertThat(IntStream.of(1, 2, 3, 4, 5, 6, 7, 99, 0, -1).mapToObj(batch::locate))
        .containsExactly(
            main(4),
            main(6),
            main(6),
            main(6),
            new Position("a.inc", 2),
            new Position("a.inc", 3),
            main(8),
            main(8),
            main(4),
            main(4));
  }

  @Test
  void loneCrEndsLinesAndGainsAnLfOnlyAfterALineComment() {
    List<Batch> batches = Scripts.read("PRINT 'a\rb'\r-- c\rPRINT 2\rGO\rPRINT 3");
    assertThat(Scripts.sent(batches)).containsExactly("PRINT 'a\rb'\r-- c\r\nPRINT 2", "PRINT 3");
    assertThat(batches.get(0).locate(2)).isEqualTo(main(4));
    assertThat(batches.get(1).start()).isEqualTo(main(6));
  }

  @Test
  void commentFromAVariableDoesNotSwallowTheLineAfterALoneCr() {
    assertThat(Scripts.first(":setvar off \"--\"\r$(off) PRINT 1\rPRINT 2").text())
        .isEqualTo("-- PRINT 1\r\nPRINT 2");
  }

  @Test
  void dropsMarksLeftByJoiningFilesButNotInsideStrings() {
    assertThat(Scripts.sent("PRINT '\n\uFEFF'\n\uFEFFPRINT 2\n\uFEFFGO\u00A0\n\u001A"))
        .containsExactly("PRINT '\n\uFEFF'\nPRINT 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT\ngo.id",
        "go:\nPRINT 1",
        "SELECT * FROM\n::fn_x()",
        "PRINT '\n:connect x\n'",
        "/*\n!! dir\n*/",
        "SELECT \"a\nGO\n\""
      })
  void leavesAloneWhatOnlyLooksLikeACommand(String script) {
    assertThat(Scripts.sent(script)).containsExactly(script);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "/* a /* b */|unterminated comment",
        "SELECT [a|unterminated bracketed",
        ":setvar a \"b|unterminated quote",
        "GO -1|positive",
        "GO 2;|semicolon",
        "GO 2 3|text after GO",
        ":setvarr a b|not allowed",
        ":!! dir|not allowed: !!",
        ":r a b.sql|double quotes",
        ":setvar 1a b|malformed",
        "PRINT $(a b)|malformed variable",
        ":r $(no)|undefined variable no"
      })
  void namesTheCauseAndTheLine(String line, String cause) {
    ScriptException refusal = Scripts.refusal("PRINT 1\r\n\r\n" + line + "\r\n");
    assertThat(refusal).hasMessageContaining(cause);
    assertThat(new Position(refusal.file(), refusal.line())).isEqualTo(main(3));
    assertThat(refusal.limit()).isFalse();
  }

  @Test
  void onErrorAppliesToBatchesSentAfterIt() {
    assertThat(Scripts.read("A\nGO\nB\n:on error ignore\nGO\nC\nGO\n:on error exit\nD"))
        .extracting(Batch::ignoreErrors)
        .containsExactly(false, true, true, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/etc/a", "\\\\host\\share\\a", "C:\\a.sql", "C:a", "../a", "a/../../b", "."})
  void neverLooksUpAPathOutsideTheRelease(String path) {
    List<String> asked = new ArrayList<>();
    Includes includes =
        name -> {
          asked.add(name);
          return Optional.empty();
        };
    Scripts.refusal(
        () -> Scripts.read(Scripts.main(":r " + path), Map.of(), includes, Limits.DEFAULT));
    assertThat(asked).isEmpty();
  }

  @Test
  void normalisesIncludePaths() {
    assertThat(Scripts.sent(Scripts.read(":r .\\x\\..\\lib\\\\a", Map.of(), Map.of("lib/a", "A"))))
        .containsExactly("A");
  }

  @Test
  void refusesACycleWhereItCloses() {
    ScriptException refusal =
        Scripts.refusal(() -> Scripts.read(":r a", Map.of(), Map.of("a", ":r b", "b", "\n:r a")));
    assertThat(refusal).hasMessageContaining("cycle");
    assertThat(new Position(refusal.file(), refusal.line())).isEqualTo(new Position("b", 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ":r $(v)",
        ":r /$(v)",
        "A\nGO $(v)",
        "PRINT '$(v)'",
        ":setvar p hunter2 x",
        ":on error hunter2"
      })
  void keepsValuesOutOfMessages(String script) {
    assertThat(Scripts.refusal(() -> Scripts.read(script, Map.of("v", "hunter2'"), Map.of())))
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void refusesAVariableGivenTwiceInDifferentCase() {
    assertThat(Scripts.refusal(() -> Scripts.read("A", Map.of("db", "a", "DB", "b"), Map.of())))
        .hasMessageContaining("twice");
  }

  @Test
  void failsAgainAfterAFailureAndClosesEveryFile() {
    AtomicInteger closed = new AtomicInteger();
    Includes includes =
        name ->
            Optional.of(
                new ScriptFile(
                    name,
                    TextEncoding.UTF_8,
                    () ->
                        new ByteArrayInputStream(
                            (name.equals("a") ? ":r b" : "GO;").getBytes(UTF_8)) {
                          @Override
                          public void close() {
                            closed.incrementAndGet();
                          }
                        }));
    try (BatchReader reader =
        new BatchReader(includes.find("a").orElseThrow(), Map.of(), includes, Limits.DEFAULT)) {
      assertThat(Scripts.refusal(reader::next)).isSameAs(Scripts.refusal(reader::next));
    }
    assertThat(closed).hasValue(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{call p}\nPRINT 1",
        " { ? = CALL p(1) }",
        "SELECT a FROM t {limit 5}",
        "SELECT 1 AS [{LIMIT (5)}]",
        "SELECT 1 {limit @a offset @b}",
        "-- it's\nSELECT '{limit 5}'",
        "SELECT * FROM OPENQUERY(s, 'SELECT a FROM t {limit 5}')"
      })
  void refusesWhatTheDriverWouldRewrite(String script) {
    assertThat(Scripts.refusal(script)).hasMessageContaining("JDBC driver");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT '{limit 5}', '{call p}'",
        "SELECT 1 -- {limit: 5} {limits 5}",
        "SELECT 1 -- {limit of rows}\nORDER BY 1 OFFSET 0 ROWS -- {x}",
        "-- {limit 5}\nSELECT 1",
        "PRINT 1 -- {call p}"
      })
  void passesBracesThatTheDriverLeavesAlone(String script) {
    assertThat(Scripts.sent(script)).containsExactly(script);
  }
}
