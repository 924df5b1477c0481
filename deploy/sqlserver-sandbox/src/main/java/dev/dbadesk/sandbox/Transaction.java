package dev.dbadesk.sandbox;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A session's transaction: its nesting, its savepoints, and the atomicity of each statement. */
final class Transaction {
  private final Session s;

  /** Tables sort before the sequences that they use. */
  private final Set<String> storageInQuestion = new TreeSet<>(Comparator.reverseOrder());

  /** In the order in which a commit locks the databases. */
  private final Map<Database, Map<String, Table>> touched =
      new ConcurrentSkipListMap<>(Comparator.comparingInt(db -> db.id));

  private final Set<String> savepoints = new HashSet<>();
  private String name = "";
  private int depth;
  private boolean doomed;
  private Commit.@Nullable Mark mark;

  /** Whether the transaction did something that BULK_LOGGED recovery would not log in full. */
  boolean minimallyLogged;

  Transaction(Session session) {
    s = session;
  }

  static void register(Grammar grammar) {
    for (String word : List.of("TRAN", "TRANSACTION")) {
      grammar.add("BEGIN " + word, Transaction::parseBegin);
      grammar.add("SAVE " + word, p -> named(p, Transaction::save));
      grammar.add("COMMIT " + word, p -> named(p, (t, name) -> t.commit()));
      grammar.add("ROLLBACK " + word, p -> named(p, Transaction::rollbackTo));
    }
    for (String word : List.of("", " WORK")) {
      grammar.add("COMMIT" + word, p -> s -> s.transaction.commit());
      grammar.add("ROLLBACK" + word, p -> s -> s.transaction.rollbackTo(""));
    }
  }

  private static Command parseBegin(Parser p) {
    String name = p.atName() ? p.peek().text() : "";
    Command begin = named(p, Transaction::begin);
    if (!p.accept("WITH MARK")) {
      return begin;
    }
    if (name.isEmpty()) {
      throw SqlError.of(3901);
    }
    var mark = new Commit.Mark(name, p.at(Token.Kind.STRING) ? p.next().text() : "");
    return s -> {
      begin.run(s);
      s.transaction.mark = Objects.requireNonNullElse(s.transaction.mark, mark);
    };
  }

  private static Command named(Parser p, BiConsumer<Transaction, String> action) {
    String name = p.atName() ? p.name() : "";
    return s -> {
      action.accept(s.transaction, name);
      s.rowCount = 0;
    };
  }

  int depth() {
    return depth;
  }

  /** XACT_STATE(). */
  int state() {
    return doomed ? -1 : Math.min(depth, 1);
  }

  void doom() {
    doomed = depth > 0;
  }

  void beginIfImplicit() {
    if (depth == 0 && s.options.isOn("IMPLICIT_TRANSACTIONS")) {
      depth = 1;
    }
  }

  /** Notes an H2 table or sequence that is to go if nothing points to it when all is over. */
  void reviewAtEnd(String storage) {
    storageInQuestion.add(storage);
  }

  /** Notes that a statement is about to change something in a database. */
  void update(Database db) {
    if (db.readOnly) {
      throw SqlError.of(3906, db.name);
    }
    touch(db);
  }

  /** From now until the transaction ends, the session counts as a user of the database. */
  void touch(Database db) {
    if (db.id != Database.TEMPDB && !touches(db)) {
      synchronized (db) {
        if (db.holder != null && db.holder != s && !s.uses(db)) {
          throw SqlError.of(952, db.name);
        }
        touched.put(db, new HashMap<>());
      }
    }
  }

  void touch(Database db, Table table) {
    Optional.ofNullable(touched.get(db)).ifPresent(tables -> tables.put(table.storage(), table));
  }

  boolean touches(Database db) {
    return touched.containsKey(db);
  }

  <T> T read(Supplier<T> work) {
    try {
      return work.get();
    } finally {
      s.server.locks.releaseAll(s, Locks.Owner.STATEMENT);
    }
  }

  /** Runs a statement that changes something, in full or not at all. */
  void write(Runnable work) {
    if (s.options.rowLimit > 0) {
      throw SqlError.unsupported("A change under SET ROWCOUNT");
    }
    if (doomed) {
      throw SqlError.of(3930);
    }
    beginIfImplicit();
    atomically(work);
  }

  void atomically(Runnable work) {
    s.store.update("SAVEPOINT statement_start");
    try {
      work.run();
    } catch (RuntimeException e) {
      if (depth == 0 || (e instanceof SqlError error && error.number == 1205)) {
        rollback();
      } else {
        s.store.update("ROLLBACK TO SAVEPOINT statement_start");
      }
      throw e;
    } finally {
      s.server.locks.releaseAll(s, Locks.Owner.STATEMENT);
    }
    if (depth == 0) {
      end("COMMIT");
    }
  }

  void rollback() {
    end("ROLLBACK");
  }

  private void begin(String transactionName) {
    beginIfImplicit();
    if (depth++ == 0) {
      name = transactionName;
    }
  }

  private void commit() {
    if (depth == 0) {
      throw SqlError.of(3902);
    }
    if (doomed) {
      throw SqlError.of(3930);
    }
    if (--depth == 0) {
      end("COMMIT");
    }
  }

  private void save(String savepoint) {
    if (depth == 0) {
      throw SqlError.of(628);
    }
    savepoints.add(savepoint);
    s.store.update("SAVEPOINT " + Text.identifier("user " + savepoint));
  }

  private void rollbackTo(String target) {
    if (depth == 0) {
      throw SqlError.of(3903);
    }
    if (savepoints.contains(target)) {
      if (doomed) {
        throw SqlError.of(3931);
      }
      s.store.update("ROLLBACK TO SAVEPOINT " + Text.identifier("user " + target));
    } else if (target.isEmpty() || target.equals(name)) {
      rollback();
    } else {
      throw SqlError.of(6401, target);
    }
  }

  private void end(String how) {
    depth = 0;
    doomed = false;
    name = "";
    savepoints.clear();
    try {
      if (how.equals("COMMIT")) {
        Commit.run(s, touched, mark, minimallyLogged);
      } else {
        s.store.end(how);
      }
      if (!storageInQuestion.isEmpty()) {
        s.server.dropUnused(storageInQuestion);
      }
    } finally {
      storageInQuestion.clear();
      touched.clear();
      mark = null;
      minimallyLogged = false;
      s.server.locks.releaseAll(s, Locks.Owner.TRANSACTION);
    }
  }
}
