package dev.dbadesk.inventory.listing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvWriterTest {
  @Test
  void itIsUtf8WithAMarkAndQuotesAsRfc4180Says() throws IOException {
    assertThat(csv("Größe", "a,\"b\"\nc"))
        .isEqualTo("\uFEFFvalue,none\r\nGröße,\r\n\"a,\"\"b\"\"\nc\",\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1+2", "@SUM(A1)", "  =1+1", "\t1", "\r=1", "＝1"})
  void textThatLooksLikeAFormulaStaysText(String text) throws IOException {
    assertThat(csv(text)).contains("'" + text);
  }

  @Test
  void aNegativeNumberStaysANumber() throws IOException {
    assertThat(csv(-2)).endsWith("\r\n-2,\r\n");
  }

  @Test
  void aCellNeverOutgrowsASpreadsheets() throws IOException {
    assertThat(csv("x".repeat(40_000))).hasSizeLessThan(32_767).contains("[cut]");
  }

  private static String csv(Object... values) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    new CsvWriter<Object>(
            out,
            List.of(
                new Listing.Column<>("value", row -> row),
                new Listing.Column<>("none", row -> null)))
        .writeAll(List.of(values).iterator());
    return out.toString(UTF_8);
  }
}
