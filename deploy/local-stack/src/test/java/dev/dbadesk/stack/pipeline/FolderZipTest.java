package dev.dbadesk.stack.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderZipTest {
  @TempDir Path dir;

  @Test
  void aFreshCheckoutOfTheSameFilesGivesTheSameBytes() throws IOException {
    Path release = dir.resolve("db");
    Path script =
        Files.writeString(
            Files.createDirectories(release.resolve("tables")).resolve("1.sql"), "PRINT 1");
    FolderZip.write(release, dir.resolve("a.zip"));
    Files.setLastModifiedTime(script, FileTime.fromMillis(0));
    Files.writeString(Files.createDirectory(release.resolve(".git")).resolve("config"), "secret");
    FolderZip.write(release.resolve("."), dir.resolve("b.zip"));
    assertThat(dir.resolve("b.zip")).hasSameBinaryContentAs(dir.resolve("a.zip"));
    try (ZipFile zip = new ZipFile(dir.resolve("b.zip").toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName)).containsExactly("db/tables/1.sql");
    }
  }

  @Test
  void anEmptyFolderAndALinkAreRefused() throws IOException {
    Path release = Files.createDirectory(dir.resolve("db"));
    Path zip = dir.resolve("a.zip");
    assertThatThrownBy(() -> FolderZip.write(release, zip)).hasMessageContaining("is empty");
    Files.createSymbolicLink(release.resolve("1.sql"), Files.createFile(dir.resolve("other")));
    assertThatThrownBy(() -> FolderZip.write(release, zip)).hasMessageContaining("is a link");
  }
}
