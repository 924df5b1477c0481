package dev.dbadesk.sqlserver;

import java.sql.SQLException;

/**
 * The server answered, and its answer was an error. Any other SQLException means that it did not.
 */
public final class ServerException extends SQLException {
  ServerException(ServerMessage error) {
    super(error.text(), null, error.number());
  }
}
