package dev.dbadesk.notifier.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogExcerptTest {
  @TempDir Path folder;

  @Test
  void aLogAtTheLimitIsKeptWhole() throws IOException {
    String log = "é".repeat(500);
    assertThat(read(log, 1000)).isEqualTo(new LogExcerpt(log, false));
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 1002, 1004, 1006})
  void aLongerLogKeepsItsHeadAndTailAndSaysWhatIsMissing(int limit) throws IOException {
    String log = "first\n" + "🚀".repeat(1000) + "\nlast";
    LogExcerpt excerpt = read(log, limit);

    assertThat(excerpt.cut()).isTrue();
    assertThat(excerpt.text())
        .startsWith("first\n🚀")
        .endsWith("🚀\nlast")
        .doesNotContain("\uFFFD");
    assertThat(excerpt.text().getBytes(UTF_8).length).isLessThanOrEqualTo(limit);
    long kept = excerpt.text().codePoints().filter(Character::isSupplementaryCodePoint).count();
    assertThat(excerpt.text()).contains("[" + (1000 - kept) * 4 + " bytes are left out here.]");
  }

  private LogExcerpt read(String log, int limit) throws IOException {
    return LogExcerpt.read(Files.writeString(folder.resolve("log.txt"), log), limit);
  }
}
