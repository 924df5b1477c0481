package dev.dbadesk.sandbox;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One transaction in a database's log. A data backup is a single one, with a whole image. */
record Commit(long lsn, long micros, @Nullable String mark, boolean bulkLogged, Image changes) {
  /** The name and description of BEGIN TRANSACTION ... WITH MARK. */
  record Mark(String name, String description) {}

  /** Commits the session's work, and with it a record in each log whose chain has begun. */
  static void run(
      Session s, Map<Database, Map<String, Table>> touched, @Nullable Mark mark, boolean bulk) {
    touched.keySet().forEach(db -> db.commits.lock());
    try {
      touched.forEach(
          (db, tables) -> {
            if (db.lineage.logs()) {
              log(
                  s,
                  db,
                  tables.values(),
                  mark,
                  bulk && db.text(s, "recovery").equals("BULK_LOGGED"));
            }
          });
      s.store.commit();
      if (!touched.isEmpty()) {
        s.commits++;
      }
    } catch (RuntimeException e) {
      s.store.end("ROLLBACK");
      throw e;
    } finally {
      touched.keySet().forEach(db -> db.commits.unlock());
    }
  }

  private static void log(
      Session s, Database db, Collection<Table> tables, @Nullable Mark mark, boolean bulk) {
    Lineage at = db.lineage;
    // A restore gave every row a new key, so the new fork cannot build on the old one's image.
    Image changes =
        at.lsn() == at.forkPoint()
            ? Image.of(s, db)
            : Image.read(s, db, tables, s.store.changedKeys());
    if (changes.tables().isEmpty()) {
      return;
    }
    Commit commit =
        new Commit(at.lsn(), Moments.now(), mark == null ? null : mark.name(), bulk, changes);
    commit.append(s, db);
    db.lineage = at.next();
    if (mark != null) {
      History.marked(s, db, mark, commit);
    }
  }

  void append(Session s, Database db) {
    s.store.update("INSERT INTO log VALUES (?, ?, ?, ?)", db.id, lsn, bulkLogged, Json.write(this));
  }
}
