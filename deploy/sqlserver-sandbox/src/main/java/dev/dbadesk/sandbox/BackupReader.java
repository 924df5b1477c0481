package dev.dbadesk.sandbox;

import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The RESTORE statements that only read: HEADERONLY, FILELISTONLY, LABELONLY and VERIFYONLY. */
final class BackupReader {
  private interface Reading {
    void run(Session s, List<Clauses.Value> devices, Clauses with);
  }

  private BackupReader() {}

  static void register(Grammar grammar) {
    add(grammar, "HEADERONLY", "FILE NOUNLOAD", BackupReader::headers);
    add(grammar, "FILELISTONLY", "FILE NOUNLOAD", BackupReader::files);
    add(
        grammar,
        "LABELONLY",
        "NOUNLOAD",
        (s, devices, with) ->
            Facts.send(s, "LABELONLY", List.of(first(s, devices).label().facts())));
    add(grammar, "VERIFYONLY", "FILE CHECKSUM STATS NOUNLOAD NOREWIND", BackupReader::verify);
  }

  private static void add(Grammar grammar, String verb, String options, Reading reading) {
    grammar.add(
        "RESTORE " + verb + " FROM",
        p -> {
          List<Clauses.Value> devices = Media.parseDevices(p);
          Clauses with = Clauses.with(p, options);
          return Backup.statement(
              "RESTORE " + verb,
              s -> {
                if (!s.rights.onServer("CREATE ANY DATABASE")) {
                  throw SqlError.of(262, "CREATE DATABASE", "master");
                }
                reading.run(s, devices, with);
              });
        });
  }

  private static BackupFile first(Session s, List<Clauses.Value> devices) {
    return devices.stream()
        .map(device -> s.server.backupFolders.read(device.text(s)))
        .toList()
        .get(0);
  }

  private static void headers(Session s, List<Clauses.Value> devices, Clauses with) {
    BackupFile file = first(s, devices);
    IntStream positions =
        with.has("FILE")
            ? IntStream.of(with.integer(s, "FILE", 1))
            : IntStream.rangeClosed(1, file.count());
    Facts.send(
        s,
        "HEADERONLY",
        s.server.machine.major() < 16 ? 56 : 59,
        positions.mapToObj(at -> file.set(at).facts(at)).toList());
  }

  private static void files(Session s, List<Clauses.Value> devices, Clauses with) {
    BackupSet set = first(s, devices).set(with.integer(s, "FILE", 1));
    requireKey(s, set.seal().encryptor());
    Facts.send(s, "FILELISTONLY", set.files().stream().map(file -> set.facts(file)).toList());
  }

  private static void verify(Session s, List<Clauses.Value> devices, Clauses with) {
    Progress progress = new Progress(s, with, Duration.ZERO);
    Media media = Media.toRead(s, devices, with.integer(s, "FILE", 1));
    requireRestorable(s, media.set(), with);
    media.read(s, SqlError.of(3189));
    progress.reach(100);
    s.interpreter.tell(3262, media.position());
  }

  static void requireRestorable(Session s, BackupSet set, Clauses with) {
    if (set.origin().version() > s.server.machine.databaseVersion) {
      throw SqlError.of(3169, Machine.major(set.origin().version()), s.server.machine.major());
    }
    if (with.has("CHECKSUM") && !set.flags().contains("HasBackupChecksums")) {
      throw SqlError.of(3187);
    }
    requireKey(s, set.seal().encryptor());
    requireKey(s, set.origin().tde());
  }

  private static void requireKey(Session s, @Nullable String thumbprint) {
    if (thumbprint != null) {
      Certificates.withThumbprint(s, thumbprint);
    }
  }
}
