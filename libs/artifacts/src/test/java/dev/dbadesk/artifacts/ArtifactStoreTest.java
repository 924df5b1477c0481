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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
}
