package dev.dbadesk.sandbox;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of one logged-in client. Only {@link #interrupt} is called from another thread. */
final class Session {
  record Database(int id, String name) {}

  static final Database MASTER = new Database(1, "master");

  final Server server;
  final int id;
  final Login login;
  final String application;
  final Reply reply;
  final Runnable disconnect;
  final Store store;
  final Transaction transaction;
  final Catalog catalog;
  final Interpreter interpreter;
  final Map<Integer, List<Argument>> prepared = new HashMap<>();
  volatile Database database = MASTER;
  Options options = new Options();
  Frame frame = new Frame("");
  long rowCount;
  int lastError;
  int lastHandle;
  @Nullable Object identity;
  private String loginDatabase = "master";
  private volatile boolean interrupted;

  Session(
      Server server, int id, Login login, String application, Reply reply, Runnable disconnect) {
    this.server = server;
    this.id = id;
    this.login = login;
    this.application = application;
    this.reply = reply;
    this.disconnect = disconnect;
    store = server.connect(this::keepWaiting);
    transaction = new Transaction(this);
    catalog = new Catalog(this);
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
    server.sessions.remove(this);
    interrupted = false;
    try {
      release();
    } finally {
      server.locks.releaseAll(this, Locks.Owner.SESSION);
      store.close();
    }
  }

  private void release() {
    transaction.rollback();
    catalog.dropTemporary(catalog.temporaryTables());
    server.locks.releaseAll(this, Locks.Owner.SESSION);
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

  boolean isReader() {
    return login.role() == Login.Role.READER;
  }
}
