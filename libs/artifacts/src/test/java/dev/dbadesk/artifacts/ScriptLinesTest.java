package dev.dbadesk.artifacts;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScriptLinesTest {
  @TempDir Path root;
  private ArtifactStore store;
  private Manifest manifest;
  private Manifest.PackedFile file;

  private void freeze(byte[] bytes, String encoding) throws IOException {
    store = new ArtifactStore(root);
    try (Draft pack = store.draft()) {
      pack.append(new ByteArrayInputStream("before\n".getBytes(UTF_8)));
      file =
          new Manifest.PackedFile(
              "a.sql", encoding, pack.append(new ByteArrayInputStream(bytes)), 7, bytes.length);
      pack.append(new ByteArrayInputStream("after".getBytes(UTF_8)));
      manifest =
          new Manifest(
              Manifest.FORMAT, pack.seal(), Map.of("Password", "hunter2"), Map.of(), List.of());
    }
  }

  private ScriptLines read(String text, int from, int count) throws IOException {
    freeze(text.getBytes(UTF_8), "UTF-8");
    return ScriptLines.read(store, manifest, file, from, count);
  }

  @Test
  void countsEveryKindOfLineEnd() throws IOException {
    ScriptLines lines = read("a\r\nb\rc\n\ne\n", 2, 3);
    assertThat(lines.lines())
        .extracting(ScriptLines.Line::number, ScriptLines.Line::text)
        .containsExactly(tuple(2, "b"), tuple(3, "c"), tuple(4, ""));
    assertThat(lines.next()).isEqualTo(5);
    assertThat(read("a\r\nb\r\n", 1, 2).next()).isNull();
  }

  @Test
  void decodesAsTheFileWasFrozen() throws IOException {
    freeze("\uFEFFPRINT N'größer'".getBytes(UTF_16LE), "UTF-16LE");
    assertThat(ScriptLines.read(store, manifest, file, 1, 5).lines())
        .containsExactly(new ScriptLines.Line(1, "PRINT N'größer'", 0));
  }

  @Test
  void showsNoSecretValueAndHidesNoCode() throws IOException {
    assertThat(
            read(
                    ":setvar ApiKey \"s3 cret\"\n:setvar Schema dbo\nPRINT '$(Password)' /*\n:setvar pass */ DROP TABLE t",
                    1,
                    9)
                .lines())
        .extracting(ScriptLines.Line::text)
        .containsExactly(
            ":setvar ApiKey ****",
            ":setvar Schema dbo",
            "PRINT '$(Password)' /*",
            ":setvar pass */ DROP TABLE t");
  }

  @Test
  void saysHowMuchOfALongLineIsCutAndEndsALargePageEarly() throws IOException {
    ScriptLines lines = read(("x".repeat(ScriptLines.LONGEST_LINE + 7) + "\n").repeat(30), 1, 30);
    assertThat(lines.lines()).hasSize(10).allMatch(line -> line.omitted() == 7);
    assertThat(lines.next()).isEqualTo(11);
  }

  @Test
  void refusesAFileThatHasChanged() throws IOException {
    freeze("PRINT 1".getBytes(UTF_8), "UTF-8");
    Files.writeString(store.path(manifest.pack()), "before\nPRINT 2after");
    assertThatThrownBy(() -> ScriptLines.read(store, manifest, file, 1, 1))
        .hasMessageContaining("has changed");
  }
}
