package dev.dbadesk.messaging;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.util.Set;
import javax.sql.DataSource;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.StatementExceptions;

/** The service's own PostgreSQL schema. */
public final class Database {
  /** SQLSTATE classes: connection, transaction state, conflict, resources, locks, shutdown, I/O. */
  private static final Set<String> PASSING = Set.of("08", "25", "40", "53", "55", "57", "58");

  private Database() {}

  /** A Jdbi whose exceptions leave out bound values, so that they are safe to log. */
  @Produces
  @Singleton
  public static Jdbi jdbi(DataSource dataSource) {
    Jdbi jdbi = Jdbi.create(dataSource);
    jdbi.setTransactionHandler(new LastWrites(jdbi.getTransactionHandler()));
    jdbi.getConfig(StatementExceptions.class)
        .setMessageRendering(StatementExceptions.MessageRendering.NONE);
    return jdbi;
  }

  /** Whether the same work may well succeed later: the fault is the database's, not the data's. */
  public static boolean isOutage(Throwable failure) {
    if (!(failure instanceof JdbiException)) {
      return false;
    }
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SQLException sql) {
        String state = sql.getSQLState();
        return failure instanceof org.jdbi.v3.core.ConnectionException
            || state == null
            || state.length() < 2
            || PASSING.contains(state.substring(0, 2));
      }
    }
    return false;
  }
}
