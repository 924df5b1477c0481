package dev.dbadesk.sqlserver;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Hands out clean sessions that hold the desk's lock on an instance.
 *
 * <p>The lock fences a worker that lost its lease. Each worker takes it, then confirms its lease,
 * then runs a step; so a successor gets it only when the other's step is over, and the other cannot
 * start a new one.
 */
public final class TargetLink implements AutoCloseable {
  private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);
  private static final int LOCK_TIMED_OUT = -1;

  /** A lock belongs to one database, and one in the user's would block a script that drops it. */
  private static final String ENTER =
      """
      USE [master];
      DECLARE @result int;
      %s
      USE %s;
      SET ARITHABORT ON;
      SET TRANSACTION ISOLATION LEVEL READ COMMITTED;
      SELECT @result AS answer;
      """;

  private static final String LOCK =
      "EXEC @result = sys.sp_getapplock @Resource = %s, @LockMode = '%s', @LockOwner = 'Session', @LockTimeout = 1000;";

  /** How long to keep trying to connect, and to wait for another worker's lock. */
  public record Patience(Duration connect, Duration lock) {}

  private final Instance instance;
  private final Login login;
  private final Patience patience;
  private final Consumer<String> notes;
  private final String takeLocks;
  private @Nullable Session session;
  private boolean isSpare;
  private @Nullable String sharedIn;

  public TargetLink(Instance instance, Login login, Patience patience, Consumer<String> notes) {
    this(instance, null, login, patience, notes);
  }

  /**
   * With {@code ownDatabase}, it shares the instance with links that own other databases, and with
   * no one else.
   */
  public TargetLink(
      Instance instance,
      @Nullable String ownDatabase,
      Login login,
      Patience patience,
      Consumer<String> notes) {
    String resource = "dbadesk:" + instance.name();
    this.takeLocks =
        ownDatabase == null
            ? lock(resource, "Exclusive")
            : lock(resource, "Shared")
                + "\nIF @result >= 0 "
                + lock(resource + "/" + ownDatabase, "Exclusive");
    this.instance = instance;
    this.login = login;
    this.patience = patience;
    this.notes = notes;
  }

  /**
   * A session as fresh as a new login's, in this database and holding the lock.
   *
   * @param waiting called between tries; it may throw to give up
   */
  public Session enter(String database, Runnable waiting) throws TargetUnavailableException {
    sharedIn = null;
    String enter = ENTER.formatted(takeLocks, Quote.name(database));
    Instant start = Instant.now();
    Instant lastHeard = start;
    while (true) {
      boolean reused = session != null;
      try {
        Session entered = cleanSession();
        int result =
            (isSpare ? entered.ask(enter, SpareSessions.SILENCE) : entered.ask(enter))
                .orElseThrow(() -> new SQLException("The session does not run statements."));
        isSpare = false;
        if (result >= 0) {
          return entered;
        }
        if (result != LOCK_TIMED_OUT || Instant.now().isAfter(start.plus(patience.lock()))) {
          throw new TargetUnavailableException(
              "Could not take the desk's lock on %s (sp_getapplock returned %d). Look for another DBA Desk session there."
                  .formatted(instance, result),
              0);
        }
        if (lastHeard.equals(start)) {
          notes.accept("Waiting for another DBA Desk session on " + instance + " to end.");
        }
        lastHeard = Instant.now();
      } catch (SQLException e) {
        close();
        // A script can leave a session that cannot be reset, as with EXECUTE AS. That is no fault
        // of the target.
        if (!reused) {
          pauseOrGiveUp(e, lastHeard);
        }
      }
      waiting.run();
    }
  }

  /**
   * As {@link #enter}, for work that leaves the session as it found it, or else closes the link. If
   * the last work was of that sort too, the session goes on with its lock and needs no reset.
   */
  public Session share(String database, Runnable waiting) throws TargetUnavailableException {
    if (session != null && database.equals(sharedIn)) {
      return session;
    }
    Session entered = enter(database, waiting);
    sharedIn = database;
    return entered;
  }

  /** Starts from a session that an earlier request left, if there is one. */
  public void borrow(SpareSessions spares) {
    close();
    session = spares.take(instance, login).orElse(null);
    isSpare = session != null;
  }

  /** Frees the lock, and leaves the session for a later request. */
  public void handBack(SpareSessions spares) {
    if (session != null) {
      spares.keep(instance, login, session);
      session = null;
    }
    close();
  }

  private static String lock(String resource, String mode) {
    return LOCK.formatted(Quote.text(resource), mode);
  }

  private Session cleanSession() throws SQLException {
    if (session == null) {
      session = Session.open(instance.url(), login);
    } else {
      session.reset();
    }
    return session;
  }

  private void pauseOrGiveUp(SQLException failure, Instant lastHeard)
      throws TargetUnavailableException {
    if (failure instanceof ServerException || failure.getErrorCode() == Credentials.LOGIN_FAILED) {
      throw new TargetUnavailableException(
          instance + " refused: " + failure.getMessage(), failure.getErrorCode());
    }
    String message = instance + " is unreachable: " + failure.getMessage();
    if (Instant.now().isAfter(lastHeard.plus(patience.connect()))) {
      throw new TargetUnavailableException(message, failure.getErrorCode());
    }
    notes.accept(message + " Trying again.");
    java.util.concurrent.locks.LockSupport.parkNanos(RETRY_PAUSE.toNanos());
  }

  /** Ends the session. The next {@link #enter} logs in again. */
  @Override
  public void close() {
    isSpare = false;
    sharedIn = null;
    if (session != null) {
      session.close();
      session = null;
    }
  }
}
