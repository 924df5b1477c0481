package dev.dbadesk.artifacts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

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
 * @param rollbacks the scripts that undo them, which never run forward; absent if there are none
 * @param presumedApplied scripts that passed the checks only because they were taken to be applied,
 *     and so must not run
 * @param undoes in a rollback's manifest, the scripts that each of its own undoes
 */
public record Manifest(
    int format,
    String pack,
    Map<String, String> variables,
    Map<String, PackedFile> includes,
    List<Script> scripts,
    @Nullable List<Script> rollbacks,
    @Nullable List<String> presumedApplied,
    @Nullable Map<String, List<String>> undoes) {
  public static final int FORMAT = 1;

  /** One with nothing but scripts to run. */
  public Manifest(
      int format,
      String pack,
      Map<String, String> variables,
      Map<String, PackedFile> includes,
      List<Script> scripts) {
    this(format, pack, variables, includes, scripts, null, null, null);
  }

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
   * @param sessionNeutral true if it neither changes its session nor reads what is left there
   * @param omit why this request leaves it out
   */
  public record Script(
      PackedFile file,
      String fingerprint,
      boolean noTransaction,
      boolean commits,
      boolean rollsBack,
      @Nullable Boolean sessionNeutral,
      @Nullable SkipReason omit) {
    public String name() {
      return file.name();
    }

    public boolean leavesSessionAlone() {
      return Boolean.TRUE.equals(sessionNeutral);
    }

    public Script omitted(@Nullable SkipReason reason) {
      return new Script(
          file, fingerprint, noTransaction, commits, rollsBack, sessionNeutral, reason);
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
    byte[] json = Json.write(this).getBytes(UTF_8);
    return store.put("manifest.json", new ByteArrayInputStream(json)).sha256();
  }

  public List<Script> rollbackScripts() {
    return rollbacks == null ? List.of() : rollbacks;
  }

  public Manifest withScripts(List<Script> others) {
    return new Manifest(
        format, pack, variables, includes, others, rollbacks, presumedApplied, undoes);
  }

  public Manifest presuming(List<String> applied) {
    return new Manifest(
        format,
        pack,
        variables,
        includes,
        scripts,
        rollbacks,
        applied.isEmpty() ? null : applied,
        undoes);
  }

  /**
   * The manifest that runs these rollback scripts, in the map's order, each to undo the scripts
   * that it maps to.
   */
  public Manifest backwards(Map<String, List<String>> undoing) {
    Map<String, Script> byName =
        rollbackScripts().stream().collect(Collectors.toMap(Script::name, script -> script));
    return new Manifest(
        format,
        pack,
        variables,
        includes,
        undoing.keySet().stream().map(name -> requireNonNull(byName.get(name))).toList(),
        null,
        null,
        undoing);
  }

  /** Each file of the release, once. */
  public Stream<PackedFile> files() {
    return Stream.concat(
            Stream.concat(scripts.stream(), rollbackScripts().stream()).map(Script::file),
            includes.values().stream())
        .distinct();
  }

  /** Identifies the files, whatever the target and the variables. */
  public String checksum() {
    return Sha256.of(
        files()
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
