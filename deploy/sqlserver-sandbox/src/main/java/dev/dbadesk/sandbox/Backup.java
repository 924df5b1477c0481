package dev.dbadesk.sandbox;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** BACKUP DATABASE and BACKUP LOG. */
final class Backup {
  private static final String OPTIONS =
      """
      DIFFERENTIAL COPY_ONLY INIT NOINIT FORMAT NOFORMAT SKIP NOSKIP CHECKSUM NO_CHECKSUM COMPRESSION
      NO_COMPRESSION ENCRYPTION NAME DESCRIPTION MEDIANAME STATS NORECOVERY NOREWIND NOUNLOAD
      BUFFERCOUNT MAXTRANSFERSIZE""";

  private final Session s;
  private final Database db;
  private final String type;
  private final Clauses with;

  private Backup(Session s, Database db, String type, Clauses with) {
    this.s = s;
    this.db = db;
    this.type = type;
    this.with = with;
  }

  static void register(Grammar grammar) {
    grammar.add("BACKUP DATABASE", p -> parse(p, "BACKUP DATABASE"));
    grammar.add("BACKUP LOG", p -> parse(p, "BACKUP LOG"));
  }

  /** A BACKUP or RESTORE statement, whose every failure ends with error 3013. */
  static Command statement(String verb, Consumer<Session> work) {
    return s -> {
      try {
        if (s.transaction.depth() > 0) {
          throw SqlError.of(3021);
        }
        work.accept(s);
      } catch (SqlError e) {
        throw e.then(3013, verb);
      }
      s.reply.statementEnded(Reply.DDL, 0, false);
    };
  }

  private static Command parse(Parser p, String verb) {
    Clauses.Value name = Clauses.value(p);
    if (!p.accept("TO")) {
      throw p.at(Token.Kind.WORD)
          ? SqlError.unsupported("A backup of part of a database")
          : p.unexpected();
    }
    List<List<Clauses.Value>> mirrors = new ArrayList<>();
    do {
      mirrors.add(Media.parseDevices(p));
    } while (p.accept("MIRROR TO"));
    Clauses with = Clauses.with(p, OPTIONS);
    String type = verb.endsWith("LOG") ? "L" : with.has("DIFFERENTIAL") ? "I" : "D";
    return statement(
        verb,
        s -> {
          Database db = Admission.require(s, name.text(s));
          if (!s.rights.inDatabase(db, verb)) {
            throw SqlError.of(262, verb, db.name);
          }
          Progress progress = new Progress(s, with, Duration.ZERO);
          List<List<String>> devices =
              mirrors.stream().map(m -> m.stream().map(device -> device.text(s)).toList()).toList();
          progress.end(verb, new Backup(s, db, type, with).run(devices));
        });
  }

  private BackupSet run(List<List<String>> devices) {
    with.refuseTogether("INIT", "NOINIT");
    with.refuseTogether("FORMAT", "NOINIT");
    with.refuseTogether("CHECKSUM", "NO_CHECKSUM");
    with.refuseTogether("COMPRESSION", "NO_COMPRESSION");
    String misplaced = type.equals("L") ? "DIFFERENTIAL" : "NORECOVERY";
    if (with.has(misplaced)) {
      throw SqlError.of(3032, misplaced);
    }
    if (db.id == Database.TEMPDB || (db.id == Database.MASTER && !type.equals("D"))) {
      throw SqlError.of(db.id == Database.TEMPDB ? 3147 : type.equals("L") ? 4212 : 3024);
    }
    AtomicReference<BackupSet> set = new AtomicReference<>();
    Runnable work = () -> db.change(s, () -> set.set(take(devices)));
    if (with.has("NORECOVERY")) {
      if (db.isSystem()) {
        throw SqlError.unsupported("Leaving a system database in the restoring state");
      }
      Restore.exclusively(s, db, work);
    } else {
      work.run();
    }
    return Objects.requireNonNull(set.get());
  }

  private BackupSet take(List<List<String>> devices) {
    long start = Moments.nowInWholeMillis();
    BackupSet.Origin origin = origin();
    Lineage before = db.lineage;
    boolean log = type.equals("L");
    if (log && !before.logs()) {
      throw SqlError.of(origin.recovery().equals("SIMPLE") ? 4208 : 4214);
    }
    if (type.equals("I") && before.baseId() == null) {
      throw SqlError.of(3035, db.name);
    }
    long first = log ? before.logStart() : before.lsn();
    // The log of an idle database ends where it starts.
    Lineage after = log && first == before.lsn() ? before : before.next();
    String data =
        log
            ? "["
                + String.join(
                    ",", s.store.column("SELECT entry FROM log WHERE db = ? ORDER BY lsn", db.id))
                + "]"
            : Json.write(List.of(new Commit(first, start, null, false, Image.of(s, db))));
    Certificates.Key key = with.has("ENCRYPTION") ? Certificates.named(s, with) : null;
    UUID id = UUID.randomUUID();
    List<String> flags = flags(origin);
    List<DataFile> files = DataFile.of(s, db);
    Media media;
    BackupSet set;
    synchronized (BackupFile.DISK) {
      media = Media.toWrite(s, devices, with);
      Seal.Sealed sealed =
          Seal.close(
              data,
              id,
              media.files().get(0).label().compressed(),
              Text.lower(with.text(s, "ALGORITHM")),
              key);
      set =
          new BackupSet(
              id,
              type,
              with.textOrNull(s, "NAME"),
              with.textOrNull(s, "DESCRIPTION"),
              origin,
              before,
              first,
              after.lsn(),
              start,
              Moments.nowInWholeMillis(),
              flags,
              files,
              sealed.seal());
      media.write(s, set, sealed.text());
    }
    History.backedUp(s, media, set);
    advance(set, after);
    return set;
  }

  private void advance(BackupSet set, Lineage reached) {
    Lineage next = reached;
    if (type.equals("L") && !isCopyOnly()) {
      s.store.update("DELETE FROM log WHERE db = ?", db.id);
      next = next.logFrom(set.lastLsn());
    } else if (set.flags().contains("BeginsLogChain")) {
      next = next.logFrom(set.firstLsn());
    }
    if (type.equals("D") && !isCopyOnly()) {
      next = next.basedOn(set.firstLsn(), set.id());
    }
    if (with.has("NORECOVERY")) {
      Redo redo =
          new Redo(
              next.on(next.fork()).logFrom(next.lsn()), set.finish(), List.of(), Image.of(s, db));
      Restore.empty(s, db, next);
      db.save(s, next.logFrom(0), redo);
    } else {
      db.save(s, next, null);
    }
  }

  /** SQL Server ignores COPY_ONLY on a differential. */
  private boolean isCopyOnly() {
    return with.has("COPY_ONLY") && !type.equals("I");
  }

  private List<String> flags(BackupSet.Origin origin) {
    Map<String, Boolean> flags =
        Map.of(
            "IsCopyOnly", isCopyOnly(),
            "HasBackupChecksums", with.has("CHECKSUM"),
            "IsReadOnly", db.readOnly,
            "IsForceOffline", with.has("NORECOVERY"),
            "IsSingleUser", db.text(s, "access").equals("SINGLE_USER"),
            "BeginsLogChain",
                !db.lineage.logs() && !isCopyOnly() && !origin.recovery().equals("SIMPLE"),
            "HasBulkLoggedData",
                type.equals("L")
                    && s.store.scalar("SELECT 1 FROM log WHERE db = ? AND bulk", db.id) != null);
    return flags.keySet().stream().filter(flag -> flags.getOrDefault(flag, false)).toList();
  }

  private BackupSet.Origin origin() {
    Row row =
        s
            .store
            .rows(
                "SELECT guid, created, recovery, containment, encryptor FROM databases WHERE id = ? AND state = 'ONLINE'",
                db.id)
            .stream()
            .findFirst()
            .orElseThrow(() -> SqlError.of(911, db.name));
    return new BackupSet.Origin(
        s.server.name,
        s.login.name(),
        db.name,
        row.text(0),
        row.text(1),
        s.server.machine.databaseVersion,
        row.text(2),
        row.integer(3),
        row.get(4) == null ? null : row.text(4));
  }
}
