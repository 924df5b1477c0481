package dev.dbadesk.sqlserver;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * How a batch went.
 *
 * @param error the first error that the server sent
 * @param breakdown why the batch was not heard to its end: a cancel or a lost connection
 */
public record BatchResult(@Nullable ServerMessage error, @Nullable SQLException breakdown) {
  /** For callers to whom any error is an exception. */
  public void orThrow() throws SQLException {
    if (error != null) {
      throw new ServerException(error);
    }
    if (breakdown != null) {
      throw breakdown;
    }
  }
}
