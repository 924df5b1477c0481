package dev.dbadesk.artifacts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.dbadesk.events.Artifact;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArtifactStoreTest {
  @TempDir Path root;

  private static InputStream text(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  @Test
  void contentIsNamedByItsChecksum() throws IOException {
    ArtifactStore store = new ArtifactStore(root);
    Artifact stored = store.put("a.txt", text("abc"));
    assertThat(stored)
        .isEqualTo(
            new Artifact(
                "a.txt", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad", 3));
    assertThat(store.verified(stored.sha256())).hasContent("abc");
  }

  @Test
  void changedContentIsRefused() throws IOException {
    ArtifactStore store = new ArtifactStore(root);
    String sha256 = store.put("a.txt", text("abc")).sha256();
    Files.writeString(store.path(sha256), "abd");
    assertThatThrownBy(() -> store.verified(sha256)).hasMessageContaining("has changed");
  }

  @Test
  void storingContentAgainKeepsASoundCopyAndMendsADamagedOne() throws IOException {
    ArtifactStore store = new ArtifactStore(root);
    Path blob = store.path(store.put("a.txt", text("abc")).sha256());
    Path first = Files.createLink(root.resolve("first"), blob);
    store.put("b.txt", text("abc"));
    assertThat(Files.isSameFile(blob, first)).isTrue();
    assertThat(root.resolve("drafts")).isEmptyDirectory();

    Files.writeString(blob, "abd");
    store.put("c.txt", text("abc"));
    assertThat(blob).hasContent("abc");
  }

  @Test
  void anUnsealedDraftCanBeReadInPartsAndLeavesNothing() throws IOException {
    try (Draft draft = new ArtifactStore(root).draft()) {
      draft.append(text("one"));
      assertThat(draft.append(text("two"))).isEqualTo(Sha256.of("two"));
      assertThat(draft.read(2, 3)).hasContent("etw");
    }
    try (Stream<Path> files = Files.walk(root)) {
      assertThat(files.filter(Files::isRegularFile)).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4 << 10, (256 << 10) - 1, 256 << 10, (256 << 10) + 1, 700_000})
  void aDraftIsTheSameInMemoryAndOnDisk(int length) throws IOException {
    byte[] content = new byte[length];
    new Random(length).nextBytes(content);
    int half = length / 2;
    ArtifactStore store = new ArtifactStore(root);

    try (Draft draft = store.draft()) {
      draft.append(new ByteArrayInputStream(content, 0, half));
      InputStream openedEarly = draft.read(0, half);
      draft.append(new ByteArrayInputStream(content, half, length - half));

      assertThat(openedEarly).hasBinaryContent(Arrays.copyOf(content, half));
      assertThat(draft.read(0, length)).hasBinaryContent(content);
      assertThat(store.verified(draft.seal())).hasBinaryContent(content);
    }
    assertThat(root.resolve("drafts")).isEmptyDirectory();
  }
}
