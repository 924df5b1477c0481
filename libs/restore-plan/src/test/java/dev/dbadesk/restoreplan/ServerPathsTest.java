package dev.dbadesk.restoreplan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerPathsTest {
  @ParameterizedTest
  @CsvSource({
    "D:\\Data, D:\\Data\\f",
    "D:\\Data\\, D:\\Data\\f",
    "D:, D:\\f",
    "D:/Data/, D:\\Data\\f",
    "\\\\nas\\b, \\\\nas\\b\\f",
    "/, /f",
    "/var/x//, /var/x/f",
    "https://s.example.com/c, https://s.example.com/c/f"
  })
  void joinUsesTheFoldersSeparatorOnce(String folder, String expected) {
    assertThat(ServerPaths.join(folder, "f")).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "d:\\BACKUP\\Sales\\f.bak, /mnt/b/Sales/f.bak",
    "D:\\Backup\\Logs\\f.trn, \\\\nas\\logs\\f.trn",
    "D:\\Backup, /mnt/b",
    "D:\\Backup2\\f.bak, D:\\Backup2\\f.bak",
    "/var/b/Sales/f.bak, E:\\Sales\\f.bak",
    "/var/B/f.bak, /var/B/f.bak",
    "\\\\NAS\\share\\x\\f.bak, /mnt/share/x/f.bak"
  })
  void remapTakesTheLongestRootThatHoldsThePath(String path, String expected) {
    assertThat(
            ServerPaths.remap(
                path,
                Map.of(
                    "D:\\Backup",
                    "/mnt/b",
                    "D:\\Backup\\Logs\\",
                    "\\\\nas\\logs",
                    "/var/b/",
                    "E:\\",
                    "\\\\nas\\share",
                    "/mnt/share/")))
        .isEqualTo(expected);
  }
}
