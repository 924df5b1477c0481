package dev.dbadesk.intake.deploy;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.artifacts.RollbackPairs;
import dev.dbadesk.events.TransactionMode;
import dev.dbadesk.intake.scripts.ScriptFolder;
import dev.dbadesk.intake.scripts.SourceFile;
import dev.dbadesk.service.Problem;
import dev.dbadesk.tsql.Batch;
import dev.dbadesk.tsql.BatchReader;
import dev.dbadesk.tsql.Limits;
import dev.dbadesk.tsql.Refusal;
import dev.dbadesk.tsql.ScriptException;
import dev.dbadesk.tsql.ScriptFile;
import dev.dbadesk.tsql.ScriptHeader;
import dev.dbadesk.tsql.SessionUse;
import dev.dbadesk.tsql.TransactionTraits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads every script of a folder through once, to find which ones run and whether they can. */
final class ReleaseReader {
  /** Includes and variables can multiply a small release; these bound the whole of it. */
  private static final long MAX_EXPANDED_CHARS = 2 * ScriptFolder.MAX_TOTAL_BYTES;

  private static final int MAX_INCLUDES = 250_000;
  private static final int MAX_COMMANDS = 2 * Limits.COMMANDS;
  private static final int MAX_FINDINGS = 1_000;
  private static final int MAX_FAULTS_SHOWN = 5;

  /** For a longer script, finding out would cost more than the reset that it may save. */
  private static final int MAX_NEUTRAL_BYTES = 16 << 10;

  /** The scripts that run, what their {@code :r} paths mean, and what was found in them. */
  record Contents(
      List<Manifest.Script> scripts,
      List<Manifest.Script> rollbacks,
      Map<String, Manifest.PackedFile> includes,
      List<Finding> findings) {}

  /** What a folder's names mean. */
  enum Layout {
    /** Nothing: every script runs. */
    PLAIN,
    /**
     * Those in {@code rollback/} undo the others, as do Flyway's undo scripts among its versions.
     */
    RELEASE,
    /** The same, and Flyway's names set the order. */
    MIGRATIONS
  }

  /** Is shown each batch as it is read, also of files that turn out only to be pulled in. */
  @FunctionalInterface
  interface Listener {
    void read(String script, boolean rollback, Batch batch);
  }

  /** One file, read as if it ran on its own. */
  private static final class Reading {
    final Map<String, Manifest.PackedFile> includes = new HashMap<>();
    final List<Finding> findings = new ArrayList<>();
    Manifest.@Nullable Script script;
    @Nullable ScriptException fault;
  }

  private final ScriptFolder folder;
  private final Packer packer;
  private final Map<String, String> variables;
  private final TransactionMode mode;
  private final Layout layout;
  private final Listener listener;
  private boolean hasVersions;
  private long expandedChars;
  private int includeCount;
  private long includedBytes;
  private long commandCount;

  ReleaseReader(
      ScriptFolder folder,
      Packer packer,
      Map<String, String> variables,
      TransactionMode mode,
      Layout layout,
      Listener listener) {
    this.layout = layout;
    this.listener = listener;
    this.folder = folder;
    this.packer = packer;
    this.variables = variables;
    this.mode = mode;
  }

  Contents read() {
    List<SourceFile> files =
        layout == Layout.MIGRATIONS ? MigrationOrder.sort(folder.scripts()) : folder.scripts();
    hasVersions =
        files.stream()
            .anyMatch(file -> MigrationName.of(file.name()).kind() == MigrationName.Kind.VERSIONED);
    List<Reading> forward = readAll(files.stream().filter(file -> !isRollback(file.name())));
    if (forward.isEmpty()) {
      throw Problem.cannotRun(
          "There are only rollback scripts, which never run forward. Add the scripts that they undo.");
    }
    pulledIn(forward.stream()).stream()
        .filter(this::isRollback)
        .findFirst()
        .ifPresent(
            name -> {
              throw Problem.cannotRun(
                  "A script pulls in "
                      + name
                      + " with :r, but rollback scripts never run forward. Move that file.");
            });
    if (layout == Layout.MIGRATIONS) {
      MigrationOrder.requireClear(scriptsOf(forward));
    }
    List<Reading> back = readAll(files.stream().filter(file -> isRollback(file.name())));
    List<Reading> all = Stream.concat(forward.stream(), back.stream()).toList();
    Map<String, Manifest.PackedFile> includes = new TreeMap<>();
    all.forEach(reading -> includes.putAll(reading.includes));
    return new Contents(
        scriptsOf(forward),
        scriptsOf(back),
        includes,
        all.stream().flatMap(reading -> reading.findings.stream()).limit(MAX_FINDINGS).toList());
  }

  private boolean isRollback(String name) {
    return layout != Layout.PLAIN
        && (RollbackPairs.isInFolder(name)
            || ((hasVersions || layout == Layout.MIGRATIONS)
                && MigrationName.of(name).kind() == MigrationName.Kind.UNDO));
  }

  private static List<Manifest.Script> scriptsOf(List<Reading> readings) {
    return readings.stream().map(reading -> requireNonNull(reading.script)).toList();
  }

  /** The readings of those files that run on their own. */
  private List<Reading> readAll(Stream<SourceFile> files) {
    Map<String, Reading> readings = new LinkedHashMap<>();
    files.forEach(file -> readings.put(file.name(), read(file)));

    // A file that is pulled in need not make sense alone, so its faults count only if it runs.
    // Files that only pull each other in are kept, to be refused for their cycle.
    Set<String> mentioned = pulledIn(readings.values().stream());
    readings
        .keySet()
        .removeAll(
            pulledIn(
                readings.entrySet().stream()
                    .filter(entry -> !mentioned.contains(entry.getKey()))
                    .map(Map.Entry::getValue)));
    refuseFaults(
        readings.values().stream().flatMap(reading -> Stream.ofNullable(reading.fault)).toList());

    return List.copyOf(readings.values());
  }

  private static Set<String> pulledIn(Stream<Reading> readings) {
    return readings
        .flatMap(reading -> reading.includes.values().stream())
        .map(Manifest.PackedFile::name)
        .collect(Collectors.toSet());
  }

  private static void refuseFaults(List<ScriptException> faults) {
    if (!faults.isEmpty()) {
      throw Problem.cannotRun(
          faults.stream()
              .map(ReleaseReader::describe)
              .distinct()
              .limit(MAX_FAULTS_SHOWN)
              .collect(Collectors.joining(" ")));
    }
  }

  private static String describe(ScriptException fault) {
    return fault.file()
        + (fault.line() > 0 ? ", line " + fault.line() : "")
        + ": "
        + fault.getMessage();
  }

  private Reading read(SourceFile source) {
    Reading reading = new Reading();
    try {
      Manifest.PackedFile file = packer.add(source);
      try (BatchReader batches =
          new BatchReader(
              packer.open(file), variables, path -> include(path, reading), Limits.DEFAULT)) {
        try {
          reading.script = examine(file, batches, reading.findings);
        } finally {
          commandCount += batches.commandCount();
        }
      }
    } catch (ScriptException e) {
      if (e.limit()) {
        throw Problem.tooLarge(describe(e));
      }
      reading.fault = e;
    }
    if (commandCount > MAX_COMMANDS) {
      throw Problem.tooLarge(
          "The scripts' GO lines, their counts and their other commands come to more than 10,000,000. Split the release.");
    }
    return reading;
  }

  private Optional<ScriptFile> include(String path, Reading reading) {
    if (++includeCount > MAX_INCLUDES) {
      throw Problem.tooLarge(
          "The scripts use :r more than 250,000 times in all. Split the release.");
    }
    return folder
        .find(path)
        .map(packer::add)
        .map(
            file -> {
              // Also what is never sent, such as space, takes time to read.
              includedBytes += file.length();
              if (includedBytes > MAX_EXPANDED_CHARS) {
                throw expandsTooFar();
              }
              reading.includes.put(path, file);
              return packer.open(file);
            });
  }

  private Manifest.Script examine(
      Manifest.PackedFile file, BatchReader batches, List<Finding> findings) {
    Fingerprint fingerprint = new Fingerprint();
    Batch batch = batches.next();
    boolean optsOut = batch != null && ScriptHeader.optsOutOfTransaction(batch);
    if (optsOut && mode == TransactionMode.WHOLE) {
      findings.add(
          Finding.block(
              "opt-out-of-whole",
              file.name(),
              1,
              "It opts out of the transaction, so the release cannot be all or nothing. Use per-script, or send it separately."));
    }
    boolean rollback = isRollback(file.name());
    boolean commits = false;
    boolean rollsBack = false;
    boolean neutral = file.length() <= MAX_NEUTRAL_BYTES;
    for (; batch != null; batch = batches.next()) {
      absorb(fingerprint, batch);
      listener.read(file.name(), rollback, batch);
      neutral = neutral && SessionUse.isNeutral(batch.text());
      if (mode != TransactionMode.NONE && !optsOut) {
        TransactionTraits traits = TransactionTraits.of(batch);
        commits |= traits.commits();
        rollsBack |= traits.rollsBack();
        traits.refusals().stream()
            .limit(MAX_FINDINGS - findings.size())
            .map(this::finding)
            .forEach(findings::add);
      }
    }
    return new Manifest.Script(
        file, fingerprint.hex(), optsOut, commits, rollsBack, neutral ? true : null, null);
  }

  private void absorb(Fingerprint fingerprint, Batch batch) {
    expandedChars += batch.text().length();
    if (expandedChars > MAX_EXPANDED_CHARS) {
      throw expandsTooFar();
    }
    fingerprint.add(batch);
  }

  private static Problem expandsTooFar() {
    return Problem.tooLarge(
        "With includes and variables the scripts come to more than 2 GB. Split the release.");
  }

  private Finding finding(Refusal refusal) {
    return Finding.block(
        "not-in-transaction",
        refusal.position().file(),
        refusal.position().line(),
        refusal.statement()
            + " cannot run inside a transaction. "
            + (mode == TransactionMode.WHOLE
                ? "Send it separately, with transaction none."
                : "Open the script with the comment -- dbadesk: no-transaction."));
  }
}
