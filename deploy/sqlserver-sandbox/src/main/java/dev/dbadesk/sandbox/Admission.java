package dev.dbadesk.sandbox;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Who may open a database, and how a session gets one to itself. */
final class Admission {
  /** How long to wait for other sessions to leave, and whether to end them or give up then. */
  record Patience(long millis, boolean evicts) {
    /** A client that has just closed its connection may not have been noticed yet. */
    static final Patience BRIEF = new Patience(500, false);

    static final Patience ENDLESS = new Patience(Long.MAX_VALUE, false);
  }

  private Admission() {}

  static Database require(Session s, String name) {
    return open(s, name, db -> {}).orElseThrow(() -> SqlError.of(911, name));
  }

  /** Finds a database that the session may use, and runs {@code enter} before that can change. */
  static Optional<Database> open(Session s, String name, Consumer<Database> enter) {
    while (true) {
      Database db = Databases.find(s, name).orElse(null);
      if (db == null) {
        return Optional.empty();
      }
      synchronized (db) {
        if (db.name.equalsIgnoreCase(name) && admits(s, db)) {
          enter.accept(db);
          return Optional.of(db);
        }
      }
      s.server.locks.sleep(s, 2);
    }
  }

  /** False while another session is changing the database. */
  private static boolean admits(Session s, Database db) {
    if ((db.isSystem() && db.id != Database.MODEL) || db.holder == s || s.uses(db)) {
      return true;
    }
    boolean held = db.holder != null;
    String state = db.text(s, "state");
    if (state.equals("RESTORING") || state.equals("OFFLINE")) {
      throw SqlError.of(state.equals("OFFLINE") ? 942 : 927, db.name);
    }
    if (held || state.isEmpty()) {
      return false;
    }
    if (!s.rights.mayEnter(db)) {
      throw SqlError.of(916, s.login.name(), db.name);
    }
    String access = db.text(s, "access");
    if (access.equals("RESTRICTED_USER") && !s.rights.passesRestriction(db)) {
      throw SqlError.of(923, db.name);
    }
    if (access.equals("SINGLE_USER") && !others(s, db).isEmpty()) {
      throw SqlError.of(924, db.name);
    }
    return true;
  }

  static List<Session> others(Session s, Database db) {
    return s.server.sessions.stream().filter(other -> other != s && other.uses(db)).toList();
  }

  /**
   * Runs {@code work} once the sessions that are in the way have gone. None can come in meanwhile.
   */
  static void exclusively(
      Session s,
      Database db,
      Patience patience,
      SqlError refusal,
      Predicate<Session> inTheWay,
      Runnable work) {
    long start = System.nanoTime();
    try {
      while (!seize(s, db) || others(s, db).stream().anyMatch(inTheWay)) {
        if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start) >= patience.millis()) {
          if (!patience.evicts()) {
            throw refusal;
          }
          others(s, db).stream()
              .filter(inTheWay)
              .filter(other -> db.holder == s)
              .forEach(other -> other.disconnect.run());
        }
        s.server.locks.sleep(s, 2);
      }
      if (!s.server.databases.containsKey(db.id)) {
        throw SqlError.of(911, db.name);
      }
      work.run();
    } finally {
      if (db.holder == s) {
        db.holder = null;
      }
    }
  }

  private static boolean seize(Session s, Database db) {
    synchronized (db) {
      if (db.holder == null) {
        db.holder = s;
      }
      return db.holder == s;
    }
  }
}
