package dev.dbadesk.intake.drop;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DropFolderTest {
  private static final String FILLED =
      "[Target]=[qa-1]\n[ScriptPath]=[x]\n[Requestor]=[a@example.com]\n[Tag]=[V1]\n";

  @TempDir Path root;

  private static Snapshot save(Path file, String text) throws IOException {
    return Snapshot.of(Files.writeString(file, text)).orElseThrow();
  }

  @Test
  void aFileIsTakenOnlyOnceItHasStoppedChanging() throws IOException {
    Settling settling = new Settling();
    Path file = root.resolve("a.txt");
    Snapshot half = save(file, FILLED.substring(0, 40));
    assertThat(settling.isSettled(file, half, Instant.EPOCH)).isFalse();
    assertThat(settling.isSettled(file, half, Instant.ofEpochSecond(10))).isFalse();
    Snapshot whole = save(file, FILLED);
    assertThat(settling.isSettled(file, whole, Instant.ofEpochSecond(11))).isFalse();
    assertThat(settling.isSettled(file, whole, Instant.ofEpochSecond(13))).isTrue();
  }

  @Test
  @org.junit.jupiter.api.condition.EnabledOnOs(org.junit.jupiter.api.condition.OS.LINUX)
  void aWriterThatStillHasTheFileOpenIsSeenAndAReaderIsNot() throws IOException {
    Path file = root.resolve("a.txt");
    try (OutputStream writer = Files.newOutputStream(file)) {
      writer.write('#');
      assertThat(OpenWriters.hold(file)).isTrue();
    }
    try (InputStream reader = Files.newInputStream(file)) {
      assertThat(reader.read()).isEqualTo('#');
      assertThat(OpenWriters.hold(file)).isFalse();
    }
  }

  @Test
  void theBlankNeverOverwritesAFileSavedWhileAnotherIsArchived() throws IOException {
    DropFolder folder = new DropFolder(root);
    folder.prepare();
    Path shared = root.resolve("DeployConfig.txt");
    Snapshot first = save(shared, FILLED);
    Path claim = folder.claim(shared);
    save(shared, "the next person's");
    folder.prepare();
    folder.archive(claim, first);
    assertThat(shared).hasContent("the next person's");
    assertThat(root.resolve("archive").resolve(claim.getFileName())).hasContent(FILLED);
  }

  @Test
  void anEditThatLandsInAClaimedFileGetsAnAnswerOfItsOwn() throws IOException {
    DropFolder folder = new DropFolder(root);
    folder.prepare();
    Snapshot answered = save(root.resolve("a.txt"), FILLED);
    Path claim = folder.claim(root.resolve("a.txt"));
    save(claim, FILLED.replace("V1", "V2"));
    folder.archive(claim, answered);
    assertThat(root.resolve("archive").resolve(claim.getFileName())).hasContent(FILLED);
    assertThat(folder.unanswered().stream().filter(folder::isClaimed))
        .singleElement()
        .satisfies(
            again -> {
              assertThat(again).isNotEqualTo(claim).content().contains("V2");
              assertThat(DropFolder.originalName(again)).isEqualTo("a.txt");
            });
  }
}
