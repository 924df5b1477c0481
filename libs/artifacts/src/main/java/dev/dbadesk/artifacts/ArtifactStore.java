package dev.dbadesk.artifacts;

import dev.dbadesk.events.Artifact;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** A directory, shared by the services, in which each file is named by its SHA-256. */
public final class ArtifactStore {
  private static final Pattern SHA256 = Pattern.compile("[0-9a-f]{64}");

  private static final int REMEMBERED = 1_000;

  private final Path root;

  /**
   * Blobs whose names this process has seen reach the disk. A release for many targets is stored
   * many times.
   */
  private final Set<String> synced = ConcurrentHashMap.newKeySet();

  public ArtifactStore(Path root) throws IOException {
    this.root = root;
    for (String folder : List.of("blobs", "drafts", "logs", "results")) {
      Files.createDirectories(root.resolve(folder));
    }
  }

  /** Starts a file, which joins the store only if it is sealed. */
  public Draft draft() throws IOException {
    return new Draft(this, root.resolve("drafts").resolve(UUID.randomUUID().toString()));
  }

  /** Stores the content durably, under a name for people to know it by. */
  public Artifact put(String name, InputStream content) throws IOException {
    try (Draft draft = draft()) {
      draft.append(content);
      return new Artifact(name, draft.seal(), draft.size());
    }
  }

  /** Where the content with this checksum is. */
  public Path path(String sha256) {
    if (!SHA256.matcher(sha256).matches()) {
      throw new IllegalArgumentException("Not a SHA-256.");
    }
    return root.resolve("blobs").resolve(sha256.substring(0, 2)).resolve(sha256);
  }

  /** As {@link #path}, after checking that the content is what was stored. */
  public Path verified(String sha256) throws IOException {
    Path path = path(sha256);
    try (InputStream in = Files.newInputStream(path)) {
      if (!Sha256.of(in).equals(sha256)) {
        throw new IOException("The artifact " + sha256 + " has changed since it was stored.");
      }
    }
    return path;
  }

  /** Where a request's log grows while it runs. */
  public Path liveLog(UUID requestId) {
    return root.resolve("logs").resolve(requestId + ".txt");
  }

  public ResultStore results() {
    return new ResultStore(this, root.resolve("results"));
  }

  boolean wasSynced(String sha256) {
    return synced.contains(sha256);
  }

  void synced(String sha256) {
    if (synced.size() >= REMEMBERED) {
      synced.clear();
    }
    synced.add(sha256);
  }
}
