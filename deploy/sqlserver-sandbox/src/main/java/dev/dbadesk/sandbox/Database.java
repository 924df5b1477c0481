package dev.dbadesk.sandbox;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** What the sessions share of one database, beside its row in the catalog. */
final class Database {
  static final int MASTER = 1;
  static final int TEMPDB = 2;
  static final int MODEL = 3;
  static final int MSDB = 4;

  final int id;

  /** Keeps commits in the order of their LSNs, and holds them back while a backup reads. */
  final ReentrantLock commits = new ReentrantLock();

  /** What a test set of sys.databases' columns. */
  final Map<String, Optional<Object>> reported = new ConcurrentHashMap<>();

  volatile String name;
  volatile boolean readOnly;

  /** The session that has, or is waiting for, exclusive access. */
  volatile @Nullable Session holder;

  volatile Lineage lineage = Lineage.fresh();

  Database(int id, String name) {
    this.id = id;
    this.name = name;
  }

  boolean isSystem() {
    return id <= MSDB;
  }

  /** One column of the database's catalog row. */
  @Nullable Object get(Session s, String column) {
    return s.store.remembered("SELECT " + column + " FROM databases WHERE id = ?", id);
  }

  String text(Session s, String column) {
    return Conversions.text(get(s, column));
  }

  void set(Session s, String column, @Nullable Object value) {
    s.store.update("UPDATE databases SET " + column + " = ? WHERE id = ?", value, id);
  }

  /** Runs a transaction on the database as a whole, while no other commits in it. */
  void change(Session s, Runnable work) {
    commits.lock();
    try {
      attempt(s, work);
    } finally {
      commits.unlock();
    }
  }

  private void attempt(Session s, Runnable work) {
    Lineage before = lineage;
    try {
      s.transaction.atomically(
          () -> {
            s.transaction.touch(this);
            work.run();
          });
    } catch (RuntimeException e) {
      lineage = before;
      throw e;
    }
  }

  /** Stores the lineage and, for a database that awaits more backups, what is restored so far. */
  void save(Session s, Lineage next, @Nullable Redo redo) {
    s.store.update(
        "MERGE INTO lineages VALUES (?, ?, ?)",
        id,
        Json.write(next),
        redo == null ? null : Json.write(redo));
    lineage = next;
  }

  Optional<Redo> redo(Session s) {
    return Optional.ofNullable(s.store.scalar("SELECT redo FROM lineages WHERE db = ?", id))
        .map(text -> Json.read(text.toString(), Redo.class));
  }

  Facts recoveryStatus() {
    Lineage now = lineage;
    return new Facts()
        .put("database_id", id)
        .put("family_guid", now.family())
        .put("recovery_fork_guid", now.fork())
        .put("last_log_backup_lsn", now.logs() ? now.logStart() : null);
  }
}
