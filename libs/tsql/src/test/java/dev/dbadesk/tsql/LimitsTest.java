package dev.dbadesk.tsql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
  private static final Limits SMALL = new Limits(10, 5, 2, 10_000);
  private static final Map<String, String> FILES =
      Map.of("a", ":r b", "b", ":r c", "c", "C", "go", "GO\n".repeat(1000));

  private static List<Batch> read(String script) {
    return Scripts.read(Scripts.main(script), Map.of("v", "123456"), Scripts.folder(FILES), SMALL);
  }

  @Test
  void acceptsWhatIsExactlyAtEachLimit() {
    assertThat(Scripts.sent(read("\n0123456789\nGO 5\n:r b")))
        .hasSize(6)
        .endsWith("0123456789", "C");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0123456789A",
        "$(v)$(v)",
        "A\nGO 6",
        "A\nGO 99999999999999999999",
        ":r a",
        ":r go\n:r go\n:r go\n:r go"
      })
  void refusesWhatIsPastOne(String script) {
    assertThat(Scripts.refusal(() -> read(script)).limit()).isTrue();
  }

  @Test
  void countsSubstitutedTextTowardsTheWhole() {
    Map<String, String> variables = Map.of("v", "x".repeat(900));
    ScriptFile script = Scripts.main("$(v)\nGO\n".repeat(20));
    assertThat(
            Scripts.refusal(
                () ->
                    Scripts.read(script, variables, Includes.NONE, new Limits(1000, 1, 1, 10_000))))
        .hasMessageContaining("10,000");
  }

  @Test
  void refusesAnIncludeBombOfEmptyFiles() {
    Map<String, String> files = new HashMap<>(Map.of("12", ""));
    for (int i = 0; i < 12; i++) {
      files.put("" + i, (":r " + (i + 1) + "\n").repeat(10));
    }
    assertThat(Scripts.refusal(() -> Scripts.read(":r 0", Map.of(), files)))
        .hasMessageContaining("50,000 times");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "'", " ", "/* ", ":setvar a b", "GO /*"})
  void stopsReadingALineThatNeverEnds(String start) {
    Limits limits = new Limits(100_000, 1, 1, 4_000_000);
    ScriptFile script = endless(start, start.substring(start.length() - 1), new AtomicInteger());
    assertThat(Scripts.refusal(() -> Scripts.read(script, Map.of(), Includes.NONE, limits)).limit())
        .isTrue();
  }

  @Test
  void readsLittleMoreThanTheBatchItReturns() {
    AtomicInteger served = new AtomicInteger();
    try (BatchReader reader =
        new BatchReader(
            endless("", "PRINT 1\nGO\n", served), Map.of(), Includes.NONE, Limits.DEFAULT)) {
      assertThat(reader.next().text()).isEqualTo("PRINT 1");
    }
    assertThat(served).hasValueLessThan(20_000);
  }

  private static ScriptFile endless(String start, String repeated, AtomicInteger served) {
    return new ScriptFile(
        "endless.sql",
        TextEncoding.UTF_8,
        () ->
            new InputStream() {
              @Override
              public int read() {
                int i = served.getAndIncrement();
                return i < start.length()
                    ? start.charAt(i)
                    : repeated.charAt(i % repeated.length());
              }
            });
  }

  @Test
  void textBeyondLatin1CountsTwice() {
    assertThat(Scripts.sent(read("éééééééééé\nGO\n日本語です"))).hasSize(2);
    assertThat(Scripts.refusal(() -> read("12345日"))).hasMessageContaining("longer than 5 ");
  }

  @Test
  void addsUpTheGoCountsOfAScript() {
    String most = "PRINT 1\nGO 1000000\n".repeat(5);
    assertThat(Scripts.read(most)).hasSize(5);
    assertThat(Scripts.refusal(most + "GO")).hasMessageContaining("5,000,000");
  }
}
