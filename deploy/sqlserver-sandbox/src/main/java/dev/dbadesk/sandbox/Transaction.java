package dev.dbadesk.sandbox;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** A session's transaction: its nesting, its savepoints, and the atomicity of each statement. */
final class Transaction {
  private final Session s;
  private final Set<String> storageInQuestion = new HashSet<>();
  private final Set<String> savepoints = new HashSet<>();
  private String name = "";
  private int depth;
  private boolean doomed;

  Transaction(Session session) {
    s = session;
  }

  static void register(Grammar grammar) {
    for (String word : List.of("TRAN", "TRANSACTION")) {
      grammar.add("BEGIN " + word, p -> named(p, Transaction::begin));
      grammar.add("SAVE " + word, p -> named(p, Transaction::save));
      grammar.add("COMMIT " + word, p -> named(p, (t, name) -> t.commit()));
      grammar.add("ROLLBACK " + word, p -> named(p, Transaction::rollbackTo));
    }
    for (String word : List.of("", " WORK")) {
      grammar.add("COMMIT" + word, p -> s -> s.transaction.commit());
      grammar.add("ROLLBACK" + word, p -> s -> s.transaction.rollbackTo(""));
    }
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

  /** Notes an H2 table that is to go if the catalog does not point to it when all is over. */
  void reviewAtEnd(String storage) {
    storageInQuestion.add(storage);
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
      s.store.end(how);
      if (!storageInQuestion.isEmpty()) {
        s.server.dropUnused(storageInQuestion);
      }
    } finally {
      storageInQuestion.clear();
      s.server.locks.releaseAll(s, Locks.Owner.TRANSACTION);
    }
  }
}
