package dev.dbadesk.sqlserver;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.sqlserver.jdbc.SQLServerError;

/**
 * An error or a piece of PRINT output.
 *
 * @param line counted from the start of the batch or, if one is named, of the procedure
 */
public record ServerMessage(int number, int severity, String procedure, int line, String text) {
  static ServerMessage of(SQLServerError message) {
    return new ServerMessage(
        message.getErrorNumber(),
        message.getErrorSeverity(),
        requireNonNullElse(message.getProcedureName(), ""),
        (int) message.getLineNumber(),
        requireNonNullElse(message.getErrorMessage(), ""));
  }
}
