package dev.dbadesk.sandbox;

import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The state of one logged-in client. Other threads call only {@link #interrupt} and {@link #uses}.
 */
final class Session {

  final Server server;
  final int id;
  final Account login;
  final String application;
  final Reply reply;
  final Runnable disconnect;
  final Store store;
  final Transaction transaction;
  final Catalog catalog;
  final Rights rights;
  final Interpreter interpreter;
  final Map<Integer, List<Argument>> prepared = new HashMap<>();
  volatile Database database;
  Options options = new Options();
  Frame frame = new Frame("");

  /** The view or procedure whose text is running. */
  Catalog.@Nullable Entry module;

  /** The INSERT BULK whose rows the next request brings. */
  @Nullable BulkLoad bulkLoad;

  /** How many of its commits have changed a table. */
  long commits;

  long rowCount;
  int lastError;
  int lastHandle;
  @Nullable Object identity;
  private final Deque<Database> callers = new ConcurrentLinkedDeque<>();
  private String loginDatabase = "master";
  private volatile boolean interrupted;

  Session(
      Server server, int id, Account login, String application, Reply reply, Runnable disconnect) {
    this.server = server;
    this.id = id;
    this.login = login;
    this.application = application;
    this.reply = reply;
    this.disconnect = disconnect;
    store = server.connect(this::keepWaiting);
    transaction = new Transaction(this);
    catalog = new Catalog(this);
    rights = new Rights(this, login);
    database = server.database(Database.MASTER);
    interpreter = new Interpreter(this);
  }

  void open(String databaseName) {
    loginDatabase = databaseName;
    FunctionBridge.bind(this);
    server.sessions.add(this);
    Databases.use(this, databaseName);
  }

  void reset() {
    release();
    options = new Options();
    prepared.clear();
    identity = null;
    lastError = 0;
    reply.sessionReset();
    Databases.use(this, loginDatabase);
  }

  void close() {
    interrupted = false;
    try {
      release();
    } finally {
      server.sessions.remove(this);
      server.locks.releaseAll(this, Locks.Owner.SESSION);
      store.close();
    }
  }

  private void release() {
    transaction.rollback();
    catalog.dropTemporary(catalog.temporaryTables());
    server.locks.releaseAll(this, Locks.Owner.SESSION);
  }

  /** Runs work in a database, and comes back from whichever it ends in. */
  <T> T within(Database other, Supplier<T> work) {
    callers.push(database);
    database = other;
    try {
      return work.get();
    } finally {
      database = callers.getFirst();
      callers.pop();
    }
  }

  <T> T inModule(Catalog.@Nullable Entry inner, Supplier<T> work) {
    Catalog.Entry outer = module;
    module = inner;
    try {
      return work.get();
    } finally {
      module = outer;
    }
  }

  boolean uses(Database db) {
    return database == db || callers.contains(db) || transaction.touches(db);
  }

  void observe(String text) {
    server.observers.forEach(observer -> observer.accept(application, text));
  }

  void interrupt() {
    interrupted = true;
    store.cancel();
    server.locks.wake();
  }

  void resume() {
    interrupted = false;
    if (options.isOn("XACT_ABORT")) {
      transaction.rollback();
    }
  }

  void checkInterrupted() {
    if (interrupted) {
      throw new Jump(Jump.Kind.END_REQUEST);
    }
  }

  private void keepWaiting(long waitedMillis) {
    checkInterrupted();
    if (options.lockTimeout >= 0 && waitedMillis >= options.lockTimeout) {
      throw SqlError.of(1222);
    }
  }

  @Nullable Object evaluate(Sql expression) {
    return transaction.read(() -> store.rows("SELECT " + expression.render(this))).get(0).get(0);
  }

  void counted(int command, long count) {
    rowCount = count;
    reply.statementEnded(command, count, !options.isOn("NOCOUNT"));
  }

  /** Waits as a distant server would, holding nothing. */
  void awaitDelay() {
    if (server.delayMillis > 0) {
      server.locks.sleep(this, server.delayMillis);
    }
  }
}
