package dev.dbadesk.sandbox;

import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs statements, and decides how far each error reaches. */
final class Interpreter {
  private static final int LONGEST_PLAN = 1000;
  private static final int MOST_PLANS = 8;

  /** The last few short batches, parsed. A client sends the same ones between all its others. */
  private final Map<String, Grammar.Batch> plans =
      new LinkedHashMap<>(MOST_PLANS, 1, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<String, Grammar.Batch> eldest) {
          return size() > MOST_PLANS;
        }
      };

  private final Session s;
  private int tries;
  private int nesting;
  private int line;

  /** The error that the enclosing CATCH block is handling. */
  @Nullable SqlError caught;

  Interpreter(Session session) {
    s = session;
  }

  /** Runs one request from the client. Whatever goes wrong ends up in the reply. */
  void request(Runnable work) {
    s.frame = new Frame("");
    try {
      work.run();
    } catch (Jump ended) {
      s.rowCount = 0;
    } catch (SqlError e) {
      s.reply.error(e);
    } catch (UncheckedIOException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      Server.LOG.log(System.Logger.Level.WARNING, "A request failed inside the sandbox", e);
      s.reply.error(SqlError.unsupported("This request (" + e + ")"));
    }
    if (s.transaction.state() < 0) {
      s.transaction.rollback();
      s.reply.error(SqlError.of(3998).at(1));
    }
  }

  void batch(String text) {
    compileAndRun(
        () ->
            text.length() > LONGEST_PLAN
                ? parse(text)
                : plans.computeIfAbsent(text, Interpreter::parse));
  }

  private static Grammar.Batch parse(String text) {
    return Grammar.batch(new Parser(text));
  }

  /** Runs a procedure or dynamic SQL, whose options, database and #tables end with it. */
  int scope(Frame frame, Database database, Supplier<Grammar.Batch> source) {
    if (nesting == 32) {
      throw SqlError.of(217);
    }
    Frame caller = s.frame;
    Options options = s.options;

    int depth = s.transaction.depth();
    s.frame = frame;
    s.options = options.copy();
    nesting++;
    try {
      s.within(
          database,
          () -> {
            compileAndRun(source);
            return 0;
          });
    } finally {
      nesting--;
      s.frame = caller;
      s.options = options;

      s.catalog.dropTemporary(frame.temporaryTables);
    }
    if (depth != s.transaction.depth() && !options.isOn("IMPLICIT_TRANSACTIONS")) {
      throw SqlError.of(266, depth, s.transaction.depth());
    }
    return frame.returnStatus;
  }

  boolean isNested() {
    return nesting > 0;
  }

  private void compileAndRun(Supplier<Grammar.Batch> source) {
    try {
      run(
          new Statement(
              1,
              (Command.Batch)
                  session -> {
                    Grammar.Batch batch = source.get();
                    batch
                        .variables()
                        .forEach(
                            (name, type) ->
                                s.frame.variables.putIfAbsent(name, new Variable(type, null)));
                    batch.checks().forEach(this::check);
                    batch.statements().forEach(this::run);
                  }));
    } catch (Jump jump) {
      if (jump.kind != Jump.Kind.RETURN) {
        throw jump;
      }
    } finally {
      s.catalog.dropTemporary(s.frame.temporaryTables.stream().filter(Name::isVariable).toList());
    }
  }

  private void check(Statement check) {
    try {
      check.command().run(s);
    } catch (SqlError e) {
      throw e.at(check.line());
    }
  }

  void run(Statement statement) {
    s.checkInterrupted();
    Command command = statement.command();
    if ((s.options.isOn("NOEXEC") || s.options.isOn("PARSEONLY"))
        && !(command instanceof Command.Setting)) {
      return;
    }
    line = statement.line();
    try {
      if (s.options.isOn("FMTONLY")
          && !(command instanceof Command.Query || command instanceof Command.Setting)) {
        throw SqlError.unsupported("This statement under SET FMTONLY ON");
      }
      command.run(s);
      if (!(command instanceof Command.Flow)) {
        s.lastError = 0;
      }
    } catch (SqlError e) {
      if (e.frame != null) {
        throw e;
      }
      line = statement.line();
      raise(e);
    }
  }

  void inform(int number, int severity, int state, String text) {
    SqlError message = new SqlError(number, severity, state, SqlError.Reach.RAISED, text).at(line);
    message.procedure = s.frame.procedure;
    s.reply.message(message);
    s.rowCount = 0;
  }

  /** Sends one of the server's own messages. */
  void tell(int number, Object... arguments) {
    inform(number, 0, 1, SqlError.of(number, arguments).text());
  }

  /** Reports an error of the running statement, and returns if the batch may go on. */
  void raise(SqlError e) {
    e.frame = s.frame;
    if (e.line == 0) {
      e.line = line;
    }
    if (e.procedure.isEmpty()) {
      e.procedure = s.frame.procedure;
    }
    s.lastError = e.number;
    s.rowCount = 0;
    boolean syntax = e.reach == SqlError.Reach.SCOPE && e.severity == 15;
    boolean endsTransaction =
        e.reach == SqlError.Reach.TRANSACTION
            || (s.options.isOn("XACT_ABORT") && e.reach != SqlError.Reach.RAISED && !syntax);
    int catchers = e.reach == SqlError.Reach.SCOPE ? tries - s.frame.tries : tries;
    // A CATCH block must not be able to hide that the sandbox left a statement out.
    if (catchers > 0 && e.number != SqlError.UNSUPPORTED) {
      if (endsTransaction || s.options.isOn("XACT_ABORT")) {
        s.transaction.doom();
      }
      throw e;
    }
    s.reply.error(e);
    if (endsTransaction) {
      s.transaction.rollback();
    }
    if (endsTransaction || e.reach == SqlError.Reach.BATCH) {
      throw new Jump(Jump.Kind.END_REQUEST);
    }
    if (e.reach == SqlError.Reach.SCOPE) {
      s.frame.returnStatus = -6;
      throw new Jump(Jump.Kind.RETURN);
    }
  }

  void tryCatch(List<Statement> body, List<Statement> handler) {
    SqlError error = attempt(body);
    if (error == null) {
      return;
    }
    SqlError outer = caught;
    caught = error;
    try {
      handler.forEach(this::run);
    } finally {
      caught = outer;
    }
  }

  private @Nullable SqlError attempt(List<Statement> body) {
    Frame frame = s.frame;
    tries++;
    frame.tries++;
    try {
      body.forEach(this::run);
      return null;
    } catch (SqlError e) {
      if (e.reach == SqlError.Reach.SCOPE && e.frame == frame) {
        throw e;
      }
      return e;
    } finally {
      tries--;
      frame.tries--;
    }
  }
}
