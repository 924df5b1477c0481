package dev.dbadesk.inventory.evidence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ZipWriterTest {
  @TempDir Path folder;

  /** The classic end record counts up to 65,534 entries. */
  @ParameterizedTest
  @ValueSource(ints = {1, 66_000})
  void aZipOpensByItsDirectoryAndAsAStream(int count) throws IOException {
    Path file = folder.resolve("test.zip");
    try (OutputStream out = Files.newOutputStream(file);
        Spool directory = new Spool()) {
      ZipWriter zip = new ZipWriter(out, directory, LocalDateTime.parse("2026-12-20T14:30:58"));
      for (int at = 1; at <= count; at++) {
        byte[] content = ("file " + at).getBytes(UTF_8);
        zip.add("a/" + at, entry -> entry.write(content));
      }
      zip.finish();
    }

    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry last = zip.getEntry("a/" + count);
      assertThat(zip.size()).isEqualTo(count);
      assertThat(zip.getInputStream(last)).hasContent("file " + count);
      assertThat(last.getTimeLocal()).isEqualTo("2026-12-20T14:30:58");
    }
    assertThat(Unpacked.of(Files.readAllBytes(file)).files().size()).isEqualTo(count);
  }
}
