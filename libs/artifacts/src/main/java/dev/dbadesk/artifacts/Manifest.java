package dev.dbadesk.artifacts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.events.Json;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.tsql.ByteSource;
import dev.dbadesk.tsql.ScriptFile;
import dev.dbadesk.tsql.TextEncoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A frozen release. Its files lie end to end in one pack, so freezing 20,000 scripts takes one sync
 * of the disk and not 20,000.
 *
 * @param pack the pack's SHA-256 in the store
 * @param includes the file that each {@code :r} path was found to mean
 * @param scripts in the order they run
 */
public record Manifest(
    int format,
    String pack,
    Map<String, String> variables,
    Map<String, PackedFile> includes,
    List<Script> scripts) {
  public static final int FORMAT = 1;

  /** One file's bytes within the pack. */
  public record PackedFile(String name, String encoding, String sha256, long offset, long length) {
    /** The file as a script, given the way to its bytes. */
    public ScriptFile open(ByteSource bytes) {
      return new ScriptFile(name, TextEncoding.ofLabel(encoding), bytes);
    }
  }

  /**
   * A file that runs as a step.
   *
   * @param fingerprint SHA-256 of its batches as sent, so it follows includes and variables but not
   *     encoding or line ends
   * @param noTransaction its header opts out of the desk's transaction
   * @param commits it holds a COMMIT of its own
   * @param rollsBack it holds a ROLLBACK of its own
   * @param omit why this request leaves it out
   */
  public record Script(
      PackedFile file,
      String fingerprint,
      boolean noTransaction,
      boolean commits,
      boolean rollsBack,
      @Nullable SkipReason omit) {
    public String name() {
      return file.name();
    }

    public Script omitted(SkipReason reason) {
      return new Script(file, fingerprint, noTransaction, commits, rollsBack, reason);
    }
  }

  public static Manifest load(ArtifactStore store, String sha256) throws IOException {
    Manifest manifest = Json.read(Files.readAllBytes(store.verified(sha256)), Manifest.class);
    if (manifest.format() > FORMAT) {
      throw new IOException("The release was frozen by a later version of the desk.");
    }
    return manifest;
  }

  /** Stores it, and returns its SHA-256. */
  public String save(ArtifactStore store) throws IOException {
    return store
        .put("manifest.json", new ByteArrayInputStream(Json.write(this).getBytes(UTF_8)))
        .sha256();
  }

  /** Identifies the files, whatever the target and the variables. */
  public String checksum() {
    return Sha256.of(
        Stream.concat(scripts.stream().map(Script::file), includes.values().stream())
            .map(file -> file.sha256() + "  " + file.name() + "\n")
            .distinct()
            .sorted()
            .collect(Collectors.joining()));
  }

  /** One pending step for each script. */
  public List<Step> steps() {
    return IntStream.range(0, scripts.size())
        .mapToObj(at -> Step.pending(at, scripts.get(at).name(), scripts.get(at).file().sha256()))
        .toList();
  }

  /** Without the variables, whose values may be secret. */
  @Override
  public String toString() {
    return "Manifest of " + scripts.size() + " scripts in " + pack;
  }
}
