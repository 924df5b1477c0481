package dev.dbadesk.intake.scripts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.estate.ScriptRoot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptRootsTest {
  @TempDir Path disk;
  private Path release;
  private ScriptRoots roots;

  @BeforeEach
  void layOut() throws IOException {
    release = Files.createDirectories(disk.resolve("root/Team/Release 1"));
    Files.createDirectories(disk.resolve("root-private"));
    for (Path file :
        List.of(
            release.resolve("10.SQL"),
            release.resolve("2.sql"),
            release.resolve("._2.sql"),
            release.resolve("notes.txt"),
            disk.resolve("root-private/secret.sql"))) {
      Files.writeString(file, "PRINT 1");
    }
    roots =
        new ScriptRoots(
            List.of(new ScriptRoot(disk.resolve("root"), List.of("\\\\files\\deploy", "S:\\"))));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\\\FILES\\Deploy\\team\\RELEASE 1\\",
        "s:\\Team\\Release 1",
        "\"S:\\Team\\Release 1\"",
        "//files/deploy/Team/x/../Release 1",
        "Team/Release 1",
        "\\\\?\\UNC\\files\\deploy\\Team\\Release 1",
        "DISK/root/team/release 1"
      })
  void everyNameOfTheFolderFindsItsScriptsInNaturalOrder(String typed) {
    assertThat(roots.open(typed.replace("DISK", disk.toString())).scripts())
        .extracting(SourceFile::name)
        .containsExactly("2.sql", "10.SQL");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\\\\files\\deploy\\..\\root-private",
        "../root-private",
        "DISK/root-private",
        "\\\\files\\deploy2\\Team",
        "C:\\Team"
      })
  void aPathOutOfTheRootsIsRefused(String typed) {
    assertThatThrownBy(() -> roots.open(typed.replace("DISK", disk.toString())))
        .hasMessageContaining("outside the script roots");
  }

  @Test
  void aLinkOutOfTheRootsIsRefusedWhetherToAFileOrAFolder() throws IOException {
    Files.createSymbolicLink(release.resolve("1.sql"), disk.resolve("root-private/secret.sql"));
    assertThatThrownBy(() -> roots.open("Team/Release 1").scripts().get(0).bytes().open())
        .hasMessageContaining("1.sql is a symbolic link");
    Files.createSymbolicLink(release.resolve("more"), disk.resolve("root-private"));
    assertThatThrownBy(() -> roots.open("Team/Release 1"))
        .hasMessageContaining("more is a symbolic link");
    assertThatThrownBy(() -> roots.open("Team/Release 1/more"))
        .hasMessageContaining("symbolic link");
  }

  @Test
  void aNameThatFitsTwoFoldersIsNotGuessed() throws IOException {
    org.junit.jupiter.api.Assumptions.assumeFalse(
        Files.exists(disk.resolve("root/TEAM")), "The disk ignores case.");
    Files.createDirectory(disk.resolve("root/TEAM"));
    assertThatThrownBy(() -> roots.open("team"))
        .hasMessageContaining("could mean any of [TEAM, Team]");
  }

  @Test
  void limitsAreCheckedBeforeAnythingIsRead() {
    assertThat(folderOf(25_000, 1).scripts()).hasSize(25_000);
    assertThat(folderOf(4, 256L << 20).scripts()).hasSize(4);
    assertThatThrownBy(folderOf(25_001, 1)::scripts).hasMessageContaining("limit is 25,000");
    assertThatThrownBy(folderOf(1, (256L << 20) + 1)::scripts).hasMessageContaining("256 MB");
    assertThatThrownBy(folderOf(5, 256L << 20)::scripts).hasMessageContaining("1 GB");
  }

  private static ScriptFolder folderOf(int scripts, long size) {
    return new ScriptFolder(
        IntStream.range(0, scripts)
            .mapToObj(
                n ->
                    new SourceFile(
                        n + ".sql",
                        size,
                        () -> {
                          throw new AssertionError("It was read.");
                        }))
            .toList(),
        "");
  }
}
