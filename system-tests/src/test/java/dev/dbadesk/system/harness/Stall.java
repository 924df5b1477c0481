package dev.dbadesk.system.harness;

import dev.dbadesk.stack.servers.Sql;
import java.sql.Connection;
import java.sql.SQLException;

/**
 * Holds a lock in the desk's own PostgreSQL until it is closed, to stop a service at a chosen
 * write.
 */
public final class Stall implements AutoCloseable {
  private final Connection postgres;

  public Stall(Desk desk, String locking) throws SQLException {
    postgres = desk.stack().info().postgres().connect();
    postgres.setAutoCommit(false);
    Sql.execute(postgres, locking);
  }

  /** How many sessions wait for a lock. */
  public int waiting() throws SQLException {
    return Sql.column(postgres, "SELECT DISTINCT pid FROM pg_locks WHERE NOT granted").size();
  }

  /**
   * Ends those sessions. A killed service's write that had reached the server would otherwise still
   * commit.
   */
  public void undoWaiting() throws SQLException {
    Sql.column(postgres, "SELECT pg_terminate_backend(pid) FROM pg_locks WHERE NOT granted");
  }

  @Override
  public void close() throws SQLException {
    postgres.close();
  }
}
