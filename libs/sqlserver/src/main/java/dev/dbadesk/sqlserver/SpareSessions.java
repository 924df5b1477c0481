package dev.dbadesk.sqlserver;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a session for a short while after its request, because a new login can take longer than a
 * small deployment. A spare has been reset, holds no lock and waits in {@code master}.
 */
public final class SpareSessions {
  private static final int MOST = 256;

  /** A changed password or a disabled login must be noticed, however busy the instance is. */
  private static final Duration OLDEST = Duration.ofMinutes(2);

  /** How long a spare gets to answer, as its server may have gone without a word. */
  static final Duration SILENCE = Duration.ofSeconds(5);

  private record Key(String url, Login login) {}

  private record Spare(Session session, long since) {}

  private final Map<Key, Spare> spares = new ConcurrentHashMap<>();
  private final Duration keepFor;

  /** With zero, none is kept. */
  public SpareSessions(Duration keepFor) {
    this.keepFor = keepFor;
  }

  Optional<Session> take(Instance instance, Login login) {
    return Optional.ofNullable(spares.remove(new Key(instance.url(), login))).map(Spare::session);
  }

  /** The session is kept or closed. Either way, its caller is done with it. */
  void keep(Instance instance, Login login, Session session) {
    Key key = new Key(instance.url(), login);
    Spare spare = new Spare(session, System.nanoTime());
    boolean wanted =
        keepFor.compareTo(Duration.ZERO) > 0
            && session.age().compareTo(OLDEST) < 0
            && spares.size() < MOST;
    if (!wanted || !cleared(session) || spares.putIfAbsent(key, spare) != null) {
      session.close();
      return;
    }
    CompletableFuture.delayedExecutor(keepFor.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (spares.remove(key, spare)) {
                session.close();
              }
            });
  }

  private static boolean cleared(Session session) {
    try {
      session.reset();
      return session
          .ask("USE [master]; SELECT @@TRANCOUNT AS answer;", SILENCE)
          .equals(Optional.of(0));
    } catch (SQLException e) {
      return false;
    }
  }
}
