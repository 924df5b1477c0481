package dev.dbadesk.intake.fuzz;

import static dev.dbadesk.intake.fuzz.Fuzz.Verdict.READ;
import static dev.dbadesk.intake.fuzz.Fuzz.Verdict.REFUSED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import dev.dbadesk.tsql.Lexer;
import dev.dbadesk.tsql.Limits;
import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.ScriptFile;
import dev.dbadesk.tsql.ScriptHeader;
import dev.dbadesk.tsql.TextEncoding;
import dev.dbadesk.tsql.Token;
import dev.dbadesk.tsql.TransactionTraits;
import dev.dbadesk.tsql.review.Review;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The lexer and the splitter against an {@link Outline}, and all that reads a batch after them. */
class SplitterFuzzTest {
  private static final String[] MARKS =
      ("\n|\n|\r\n|\r| | |\t|GO|go|\nGO\n|\nGO |\ngo 3|2|0|;|x|N|é😀|1e|0x|.|@|-|/|*|]|--|/*|*/|'|[|\""
              + "|/* */|/*\nGO\n*/|'\nGO\n'|[']|\"--\"|''|]]")
          .split("\\|");
  private static final String[] STATEMENTS =
      ("\n|\r|\nGO\n|\nGO $(n)\n|\n:r inc\n|\n:r main\n|\n:setvar v |\n:on error ignore\n|\uFEFF|$(v)|$(n)|$(|--|'|''|(|)|,|.|;|=|+"
              + "|@s |t |#t |[a]|1 |{limit 1}|{call p}|-- dbadesk: no-transaction\n|SELECT |INTO |FROM |WHERE |UPDATE |SET |DELETE "
              + "|MERGE |WHEN |THEN |WITH |AS |CREATE |ALTER |DROP |TABLE |PROC |INDEX |COLUMN |DATABASE |ADD |CONSTRAINT |ON |IF "
              + "|EXEC |EXEC('DROP TABLE t')|sp_executesql |sp_rename |GRANT |TO |USE |DECLARE |COMMIT |BACKUP |DBCC ")
          .split("\\|");
  private static final Pattern GO = Pattern.compile("(?i)\\s*go(?=[\\s;]|$)\\s*(.*?)\\s*");

  @Test
  void tokensCoverTheTextAndKnowCodeFromCommentsAndQuotes() {
    Fuzz.run(5_000, SplitterFuzzTest::checkTokens, READ);
  }

  @Test
  void aScriptIsSplitAtItsGoLinesOrRefusedForACause() {
    Fuzz.run(10_000, SplitterFuzzTest::checkSplit, READ, REFUSED);
  }

  @Test
  void whateverIsFoundInAScriptPointsAtOneOfItsLines() {
    Fuzz.run(5_000, SplitterFuzzTest::checkPlaces, READ, REFUSED);
  }

  /** Some start far enough in to straddle the end of the readers' buffers. */
  private static String script(Fuzz fuzz) {
    return (fuzz.oneIn(10) ? "x".repeat(4_060 + fuzz.below(40)) : "") + fuzz.soup(16, MARKS);
  }

  private static Fuzz.Verdict checkTokens(Fuzz fuzz) {
    String text = script(fuzz);
    StringBuilder marks = new StringBuilder();
    for (Token token : Lexer.tokens(text)) {
      String gap = text.substring(marks.length(), token.offset());
      assertThat(gap.strip()).isEmpty();
      assertThat(text.startsWith(token.text(), token.offset())).isTrue();
      assertThat(token.line()).isEqualTo(text.substring(0, token.offset()).split("\n", -1).length);
      marks.append(String.valueOf(Outline.CODE).repeat(gap.length())).append(marksOf(token));
    }
    assertThat(text.substring(marks.length()).strip()).isEmpty();
    assertThat(Outline.of(text).marks()).as(text).startsWith(marks);
    return READ;
  }

  private static String marksOf(Token token) {
    char mark =
        switch (token.kind()) {
          case LINE_COMMENT, BLOCK_COMMENT -> Outline.COMMENT;
          case STRING, BRACKET_IDENTIFIER, QUOTED_IDENTIFIER -> Outline.QUOTED;
          default -> Outline.CODE;
        };
    return (token.text().startsWith("N'") ? Outline.CODE : mark)
        + String.valueOf(mark).repeat(token.text().length() - 1);
  }

  private static Fuzz.Verdict checkSplit(Fuzz fuzz) {
    String text = script(fuzz);
    Optional<List<String>> expected = batchesOf(Outline.of(text));
    try {
      List<String> sent = new ArrayList<>();
      read(text, "").forEach(batch -> note(sent, Outline.of(batch.text()).code(), batch.repeat()));
      // As in sqlcmd, a command's argument may be in double quotes, which the outline cannot tell.
      if (expected.isPresent() || !hasQuotedCount(text)) {
        assertThat(Optional.of(sent)).as(text).isEqualTo(expected);
      }
      return READ;
    } catch (ScriptException refusal) {
      assertThat(expected).as("%s: %s", text, refusal).isEmpty();
      assertThat(refusal.line()).isBetween(1, lines(text));
      return REFUSED;
    }
  }

  private static boolean hasQuotedCount(String text) {
    return Outline.of(text)
        .code()
        .lines()
        .anyMatch(line -> line.matches("(?i)\\s*go\\s[\\s\\d]*\".*"));
  }

  /** Each batch's count and code, or nothing if the script must be refused. */
  private static Optional<List<String>> batchesOf(Outline outline) {
    List<String> batches = new ArrayList<>();
    StringBuilder batch = new StringBuilder();
    for (String line : outline.code().lines().toList()) {
      Matcher go = GO.matcher(line);
      if (!go.matches()) {
        batch.append(line);
      } else if (go.group(1).matches("(0*([1-9]\\d{0,5}|1000000))?")) {
        note(batches, batch.toString(), go.group(1).isEmpty() ? 1 : Integer.parseInt(go.group(1)));
        batch.setLength(0);
      } else {
        return Optional.empty();
      }
    }
    note(batches, batch.toString(), 1);
    return outline.closed() ? Optional.of(batches) : Optional.empty();
  }

  private static void note(List<String> batches, String code, int repeat) {
    if (!code.isBlank()) {
      batches.add(repeat + " times " + code.replaceAll("\\s", ""));
    }
  }

  private static Fuzz.Verdict checkPlaces(Fuzz fuzz) {
    Map<String, String> files =
        Map.of("main", fuzz.soup(25, STATEMENTS), "inc", fuzz.soup(6, STATEMENTS));
    try {
      Review review = new Review("Sales");
      List<dev.dbadesk.tsql.Position> places = new ArrayList<>();
      for (Batch batch : read(files.get("main"), files.get("inc"))) {
        assertThat(Outline.of(batch.text()).closed()).as("%s", files).isTrue();
        ScriptHeader.optsOutOfTransaction(batch);
        review.read("main", batch);
        TransactionTraits.of(batch).refusals().forEach(found -> places.add(found.position()));
        places.add(batch.locate(fuzz.below(6)));
      }
      review.observations(script -> true).forEach(seen -> places.add(seen.position()));
      places.forEach(
          at -> assertThat(at.line()).as("%s", files).isBetween(1, lines(files.get(at.file()))));
      return READ;
    } catch (ScriptException refusal) {
      assertThat(refusal.line()).as("%s", files).isBetween(1, lines(files.get(refusal.file())));
      return REFUSED;
    }
  }

  private static int lines(String text) {
    return text.split("\r\n|\r|\n", -1).length;
  }

  private static List<Batch> read(String main, String included) {
    Map<String, ScriptFile> files =
        Map.of("main", file("main", main), "inc", file("inc", included));
    List<Batch> batches = new ArrayList<>();
    try (BatchReader reader =
        new BatchReader(
            files.get("main"),
            Map.of("v", "a\r\n--b\rc", "n", "2"),
            path -> Optional.ofNullable(files.get(path)),
            Limits.DEFAULT)) {
      for (Batch batch = reader.next(); batch != null; batch = reader.next()) {
        batches.add(batch);
      }
    }
    return batches;
  }

  private static ScriptFile file(String name, String text) {
    return new ScriptFile(
        name, TextEncoding.UTF_8, () -> new ByteArrayInputStream(text.getBytes(UTF_8)));
  }
}
