package dev.dbadesk.inventory.errorlog;

import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;

/** The files of one log. The current one is 0, and cycling adds one to every number. */
interface LogFiles {
  /** An old file, with what changes when another takes its number. */
  record Archive(int number, String dateAndSize) {}

  /** Takes lines as they arrive. */
  @FunctionalInterface
  interface Sink {
    void accept(LocalDateTime time, String source, String text);
  }

  /** Newest first. */
  List<Archive> archives() throws SQLException;

  /** The lines whose time is not before {@code since}, in the order in which they were written. */
  void read(int file, LocalDateTime since, Sink sink) throws SQLException;
}
