package dev.dbadesk.intake.deploy;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Draft;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.events.TransactionMode;
import dev.dbadesk.intake.scripts.ScriptFolder;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.BatchReader;
import dev.dbadesk.tsql.Limits;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A folder of scripts, copied into a pack and read through. Closing it unfrozen leaves nothing. */
public final class PackedScripts implements AutoCloseable {
  private static final int MAX_FINDINGS_SHOWN = 5;

  private final Draft pack;
  private final Packer packer;
  private final Map<String, String> variables;
  private final ReleaseReader.Contents contents;
  private @Nullable String packSha256;

  /** Scripts that all run, and that nobody reviews. */
  public PackedScripts(
      ArtifactStore store, ScriptFolder folder, Map<String, String> variables, TransactionMode mode)
      throws IOException {
    this(
        store,
        folder,
        variables,
        mode,
        ReleaseReader.Layout.PLAIN,
        (script, rollback, batch) -> {});
  }

  PackedScripts(
      ArtifactStore store,
      ScriptFolder folder,
      Map<String, String> variables,
      TransactionMode mode,
      ReleaseReader.Layout layout,
      ReleaseReader.Listener listener)
      throws IOException {
    this.pack = store.draft();
    this.packer = new Packer(pack);
    this.variables = variables;
    try {
      this.contents = new ReleaseReader(folder, packer, variables, mode, layout, listener).read();
    } catch (RuntimeException e) {
      pack.close();
      throw e;
    }
  }

  /** Those that run, in order. */
  public List<Manifest.Script> scripts() {
    return contents.scripts();
  }

  List<Manifest.Script> rollbacks() {
    return contents.rollbacks();
  }

  String checksum() {
    return manifest("", scripts()).checksum();
  }

  /** Whether it has no batch to send. */
  public static boolean isBlank(Manifest.Script script) {
    return script.fingerprint().equals(Sha256.of(""));
  }

  List<Finding> findings() {
    return contents.findings();
  }

  void requireNoFindings() {
    if (!findings().isEmpty()) {
      throw Problem.cannotRun(
          findings().stream()
              .limit(MAX_FINDINGS_SHOWN)
              .map(Finding::describe)
              .collect(Collectors.joining(" ")));
    }
  }

  public void freeze() throws IOException {
    packSha256 = pack.seal();
  }

  /** Once frozen, the manifest that runs these of its scripts. */
  public Manifest manifest(List<Manifest.Script> scripts) {
    return manifest(requireNonNull(packSha256), scripts);
  }

  private Manifest manifest(String sealed, List<Manifest.Script> scripts) {
    return new Manifest(
        Manifest.FORMAT,
        sealed,
        variables,
        contents.includes(),
        scripts,
        rollbacks().isEmpty() ? null : rollbacks(),
        null,
        null);
  }

  /** Whether any script uses {@code :r}. */
  public boolean pullsInFiles() {
    return !contents.includes().isEmpty();
  }

  public BatchReader batches(Manifest.Script script) {
    return new BatchReader(
        packer.open(script.file()),
        variables,
        path -> Optional.ofNullable(contents.includes().get(path)).map(packer::open),
        Limits.DEFAULT);
  }

  @Override
  public void close() throws IOException {
    pack.close();
  }
}
