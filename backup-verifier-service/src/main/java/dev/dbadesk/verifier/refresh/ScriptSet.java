package dev.dbadesk.verifier.refresh;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.Release;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import dev.dbadesk.tsql.Lexer;
import dev.dbadesk.tsql.Token;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One frozen folder of scripts. Those at its top are for every database, and those in a subfolder
 * for one.
 */
record ScriptSet(ArtifactStore store, @Nullable Manifest manifest, boolean masks) {
  static ScriptSet load(ArtifactStore store, @Nullable String sha256, boolean masks)
      throws IOException {
    return new ScriptSet(store, sha256 == null ? null : Manifest.load(store, sha256), masks);
  }

  String noun() {
    return masks ? "masking script" : "script";
  }

  List<Manifest.Script> of(String database) {
    return all()
        .filter(script -> subfolder(script).map(database::equalsIgnoreCase).orElse(true))
        .toList();
  }

  List<String> subfoldersBesides(List<String> databases) {
    return all()
        .flatMap(script -> subfolder(script).stream())
        .distinct()
        .filter(folder -> databases.stream().noneMatch(folder::equalsIgnoreCase))
        .toList();
  }

  Release open() throws IOException {
    return new Release(store, Objects.requireNonNull(manifest));
  }

  /** Whether the database's scripts hold more than comments. */
  boolean hasStatementFor(String database) throws IOException {
    if (manifest == null) {
      return false;
    }
    try (Release release = open()) {
      return of(database).stream().anyMatch(script -> hasStatement(release, script));
    }
  }

  private static boolean hasStatement(Release release, Manifest.Script script) {
    try (BatchReader batches = release.batches(script)) {
      for (Batch batch = batches.next(); batch != null; batch = batches.next()) {
        for (Token token : Lexer.tokens(batch.text())) {
          if (!token.isComment() && !token.is(";")) {
            return true;
          }
        }
      }
      return false;
    }
  }

  private Stream<Manifest.Script> all() {
    return manifest == null ? Stream.empty() : manifest.scripts().stream();
  }

  private static Optional<String> subfolder(Manifest.Script script) {
    int slash = script.name().indexOf('/');
    return slash < 0 ? Optional.empty() : Optional.of(script.name().substring(0, slash));
  }
}
