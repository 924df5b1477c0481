package dev.dbadesk.sqlserver;

import java.sql.ResultSet;
import java.sql.SQLException;

/** Hears what a batch says, as it says it. */
public interface Output {
  Output NONE = new Output() {};

  default void info(ServerMessage message) {}

  default void error(ServerMessage message) {}

  default void rowsAffected(long count) {}

  /** Called at the start of each result set, also one with no rows. */
  default void columns(ResultSet rows) throws SQLException {}

  /** Called on each row of each result set. */
  default void row(ResultSet row) throws SQLException {}

  default void rowsReturned(long count) {}
}
