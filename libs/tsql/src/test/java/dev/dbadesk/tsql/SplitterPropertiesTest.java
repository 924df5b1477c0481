package dev.dbadesk.tsql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SplitterPropertiesTest {
  @Test
  void givesBackTheBatchesThatAScriptWasMadeFromInAnyChunks() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      String eol = Scripts.pick(random, "\n", "\r\n", "\r");
      StringBuilder script = new StringBuilder();
      List<String> texts = new ArrayList<>();
      List<Integer> starts = new ArrayList<>();
      for (int n = 1 + random.nextInt(6); n > 0; n--) {
        script.append(Scripts.jumble(random, 3, eol, " ", ":setvar a 1" + eol));
        starts.add(script.toString().split(eol, -1).length);
        texts.add(writeBatch(script, random, eol));
        script
            .append(eol)
            .append(Scripts.pick(random, "GO", " go ", "Go--'", "GO 1 /* [ */"))
            .append(eol);
      }
      byte[] bytes = script.toString().getBytes(UTF_8);
      for (ByteSource source :
          List.<ByteSource>of(
              () -> new ByteArrayInputStream(bytes), Scripts.trickle(bytes, random))) {
        List<Batch> batches =
            Scripts.read(
                new ScriptFile("a", TextEncoding.UTF_8, source),
                Map.of(),
                Includes.NONE,
                Limits.DEFAULT);
        assertThat(Scripts.sent(batches)).as("seed %d", seed).isEqualTo(texts);
        assertThat(batches).extracting(b -> b.start().line()).as("seed %d", seed).isEqualTo(starts);
      }
    }
  }

  /** Appends a batch to the script and returns what should be sent for it. */
  private static String writeBatch(StringBuilder script, Random random, String eol) {
    StringBuilder sent = new StringBuilder();
    for (int n = random.nextInt(15); n > 0; n--) {
      RandomSql.Piece piece = RandomSql.piece(random, eol);
      boolean comment = piece.kind() == Token.Kind.LINE_COMMENT;
      String gap = comment ? eol : Scripts.pick(random, " ", eol);
      script.append(piece.text()).append(gap);
      sent.append(piece.text()).append(comment && eol.equals("\r") ? "\r\n" : gap);
    }
    script.append("end");
    return sent + "end";
  }

  @Test
  void everyLineIsLocatedWhereItWasWritten() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      Map<String, String> files = Map.of("inc", lines("inc", random, "GO"));
      for (Batch batch :
          Scripts.read(lines("main.sql", random, ":r inc"), Map.of("v", "\n\n", "w", ""), files)) {
        String[] lines = batch.text().split("\n");
        for (int i = 0; i < lines.length; i++) {
          Position at = batch.locate(i + 1);
          assertThat(lines[i].strip()).as("seed %d", seed).isIn("", at.file() + "@" + at.line());
        }
      }
    }
  }

  /** Each line of code says where it stands. */
  private static String lines(String file, Random random, String extra) {
    List<String> lines = new ArrayList<>();
    for (int line = 1; line < 15; line++) {
      String here = file + "@" + line;
      lines.add(
          Scripts.pick(
              random,
              here,
              "$(w) " + here,
              here + "$(v)" + here,
              "$(v)",
              "",
              " :setvar a 1",
              "GO",
              extra));
    }
    return String.join(Scripts.pick(random, "\n", "\r\n"), lines);
  }

  @Test
  void anyTextIsSplitOrRefusedAlikeInAnyChunks() {
    for (int seed = 0; seed < 5000; seed++) {
      Random random = new Random(seed);
      byte[] bytes =
          Scripts.jumble(
                  random,
                  14,
                  "GO",
                  "\n",
                  "\n",
                  "\r",
                  " ",
                  "'",
                  "/*",
                  "*/",
                  "--",
                  "$(a)",
                  "$(",
                  ":setvar a ",
                  ":r ",
                  "\"",
                  "2",
                  "\uFEFF",
                  "x")
              .getBytes(UTF_8);
      assertThat(outcome(Scripts.trickle(bytes, random)))
          .as("seed %d", seed)
          .isEqualTo(outcome(() -> new ByteArrayInputStream(bytes)));
    }
  }

  private static List<String> outcome(ByteSource source) {
    try {
      return Scripts.read(
              new ScriptFile("a", TextEncoding.UTF_8, source),
              Map.of("a", "\r"),
              Includes.NONE,
              Limits.DEFAULT)
          .stream()
          .map(batch -> batch.text() + batch.repeat() + batch.locate(2))
          .toList();
    } catch (ScriptException e) {
      return List.of(e.line() + e.getMessage());
    }
  }
}
