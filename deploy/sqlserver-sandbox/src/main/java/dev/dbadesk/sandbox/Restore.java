package dev.dbadesk.sandbox;

import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** RESTORE DATABASE and RESTORE LOG. */
final class Restore {
  private static final String OPTIONS =
      """
      FILE MOVE RECOVERY NORECOVERY REPLACE STOPAT STOPATMARK STOPBEFOREMARK KEEP_CDC RESTRICTED_USER
      STATS CHECKSUM NOUNLOAD NOREWIND BUFFERCOUNT MAXTRANSFERSIZE""";

  private final Session s;
  private final String verb;
  private final String name;
  private final Clauses with;
  private final Redo.@Nullable Stop stop;

  private Restore(Session s, String verb, String name, Clauses with) {
    this.s = s;
    this.verb = verb;
    this.name = name;
    this.with = with;
    with.refuseTogether("RECOVERY", "NORECOVERY");
    with.refuseTogether("KEEP_CDC", "NORECOVERY");
    stop = Redo.Stop.of(s, with);
    if (stop != null && !verb.endsWith("LOG") && !stop.mark().matches("(?i)(lsn:.*)?")) {
      throw SqlError.of(4340);
    }
  }

  static void register(Grammar grammar) {
    for (String verb : List.of("RESTORE DATABASE", "RESTORE LOG")) {
      grammar.add(
          verb,
          p -> {
            Clauses.Value name = Clauses.value(p);
            if (p.at("FILE") || p.at("FILEGROUP") || p.at("PAGE")) {
              throw SqlError.unsupported("A restore of part of a database");
            }
            List<Clauses.Value> devices = p.accept("FROM") ? Media.parseDevices(p) : List.of();
            Clauses with = Clauses.with(p, OPTIONS);
            return Backup.statement(
                verb, s -> new Restore(s, verb, name.text(s), with).run(devices));
          });
    }
  }

  static void exclusively(Session s, Database db, Runnable work) {
    if (s.uses(db)) {
      throw SqlError.of(3102, "RESTORE", db.name);
    }
    Admission.exclusively(s, db, Admission.Patience.BRIEF, SqlError.of(3101), other -> true, work);
  }

  /** Leaves the database RESTORING, with nothing in it to recover. */
  static void empty(Session s, Database db, Lineage lineage) {
    db.readOnly = false;
    Contents.clear(s, db);
    db.set(s, "state", "RESTORING");
    db.save(s, lineage.logFrom(0), null);
  }

  private void run(List<Clauses.Value> devices) {
    Database db = Databases.find(s, name).orElse(null);
    if (db == null
        ? !s.rights.onServer("CREATE ANY DATABASE")
        : !s.rights.managesDatabases() && !s.rights.owns(db)) {
      throw db == null ? SqlError.of(262, "CREATE DATABASE", "master") : SqlError.of(3110, name);
    }
    if (db != null && db.isSystem()) {
      throw SqlError.unsupported("Restoring over a system database");
    }
    if (devices.isEmpty()) {
      recoverOnly(db);
      return;
    }
    Media media = Media.toRead(s, devices, with.integer(s, "FILE", 1));
    BackupSet set = media.set();
    BackupReader.requireRestorable(s, set, with);
    if (verb.endsWith("LOG") && !set.type().equals("L")) {
      throw SqlError.of(3135, media.files().get(0).device(), "BACKUP DATABASE");
    }
    if (db != null
        && !db.lineage.family().equals(set.lineage().family())
        && !(set.type().equals("D") && with.has("REPLACE"))) {
      throw SqlError.of(3154, name);
    }
    if (stop != null && !set.type().equals("L")) {
      requireNotBefore(set.finish(), 4338);
    }
    if (set.type().equals("D")) {
      try (RestorePace.Run run = s.server.restores.begin(set.origin().database(), name)) {
        full(db, media, set, run);
      }
    } else if (db == null) {
      throw SqlError.of(3118, name);
    } else {
      exclusively(s, db, () -> rollForward(db, media, set));
    }
  }

  private void recoverOnly(@Nullable Database db) {
    if (db == null) {
      throw SqlError.of(911, name);
    }
    if (!db.text(s, "state").equals("RESTORING")) {
      throw SqlError.of(3153);
    }
    exclusively(
        s,
        db,
        () -> {
          Redo redo = db.redo(s).orElseThrow(() -> SqlError.of(4333));
          db.change(s, () -> settle(db, redo, !with.has("NORECOVERY")));
          db.readOnly = Boolean.TRUE.equals(db.get(s, "read_only"));
        });
    s.interpreter.tell(3014, verb, 0, 0.0);
  }

  private void full(@Nullable Database existing, Media media, BackupSet set, RestorePace.Run run) {
    Progress progress = new Progress(s, with, run.duration());
    if (existing != null && existing.lineage.logs() && stop == null && !with.has("REPLACE")) {
      throw SqlError.of(3159, name);
    }
    Database db = existing == null ? Databases.reserve(s, name) : existing;
    Runnable work =
        () -> {
          db.change(
              s,
              () -> {
                if (existing == null) {
                  Databases.insert(s, db);
                }
                DataFile.place(s, db, set, with, List.of());
                empty(s, db, set.lineage());
                db.set(s, "owner", s.rights.sid());
              });
          progress.reach(50);
          run.passGates(s);
          Redo redo = Redo.of(set, data(media).get(0).changes());
          finish(db, media, redo, stop == null, progress);
          progress.end(verb, set);
        };
    try {
      exclusively(s, db, work);
    } finally {
      Databases.forgetIfGone(s, db);
    }
  }

  private void rollForward(Database db, Media media, BackupSet set) {
    Progress progress = new Progress(s, with, Duration.ZERO);
    Redo before = db.redo(s).orElseThrow(() -> SqlError.of(3117));
    before.require(set);
    requireNotBefore(before.micros(), 4335);
    List<Commit> commits = data(media);
    OptionalLong end =
        stop == null || !set.type().equals("L")
            ? OptionalLong.empty()
            : stop.within(set, commits, before.at().lsn());
    if (end.isPresent() && set.flags().contains("HasBulkLoggedData")) {
      throw SqlError.of(4341);
    }
    db.change(s, () -> DataFile.place(s, db, set, with, DataFile.of(s, db)));
    Redo after =
        set.type().equals("L")
            ? before.roll(set, commits, Math.max(before.at().lsn(), end.orElse(set.lastLsn())))
            : Redo.of(set, commits.get(0).changes());
    finish(db, media, after, stop == null || end.isPresent(), progress);
    progress.end(verb, set);
  }

  private List<Commit> data(Media media) {
    return media.read(s, SqlError.of(3183, 1, 1, name));
  }

  private void requireNotBefore(long micros, int error) {
    if (stop != null && stop.micros() != null && stop.micros() < micros) {
      throw SqlError.of(error);
    }
  }

  /**
   * A stop that has not been reached leaves the database unrecovered, and only a message says so.
   */
  private void finish(Database db, Media media, Redo redo, boolean arrived, Progress progress) {
    boolean recover = arrived && !with.has("NORECOVERY");
    db.change(
        s,
        () -> {
          settle(db, redo, recover);
          History.restored(
              s,
              db,
              media,
              new Facts()
                  .put("replace", with.has("REPLACE"))
                  .put("recovery", recover)
                  .put(
                      "stop_at",
                      stop == null || stop.micros() == null ? null : Moments.local(stop.micros()))
                  .put(
                      "stop_at_mark_name",
                      stop == null || stop.mark().isEmpty() ? null : stop.mark())
                  .put("stop_before", with.has("STOPBEFOREMARK")));
          progress.reach(100);
        });
    db.readOnly = recover && Boolean.TRUE.equals(db.get(s, "read_only"));
    if (!arrived) {
      s.interpreter.tell(with.has("STOPAT") ? 4322 : 4329);
    }
  }

  private void settle(Database db, Redo redo, boolean recover) {
    if (!recover) {
      db.save(s, redo.at().logFrom(0), redo);
      return;
    }
    Object guid = db.get(s, "guid");
    Contents.install(s, db, redo.image());
    db.set(s, "state", "ONLINE");
    if (with.has("RESTRICTED_USER")) {
      db.set(s, "access", "RESTRICTED_USER");
    }
    // Change data capture stays by itself only on a database that is restored over itself.
    if (!with.has("KEEP_CDC")
        && !Conversions.text(guid).equals(redo.image().rows("databases").get(0).get("guid"))) {
      db.set(s, "cdc", false);
    }
    Lineage at = db.text(s, "recovery").equals("SIMPLE") ? redo.at().logFrom(0) : redo.at();
    if (at.logs()) {
      redo.tail().forEach(commit -> commit.append(s, db));
    }
    db.save(s, at.recovered(), null);
  }
}
