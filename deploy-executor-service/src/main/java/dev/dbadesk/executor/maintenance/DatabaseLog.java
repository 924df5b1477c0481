package dev.dbadesk.executor.maintenance;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.Refusal;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.events.GrowLogPayload;
import dev.dbadesk.service.Wording;
import dev.dbadesk.sqlserver.ServerException;
import dev.dbadesk.sqlserver.Session;
import dev.dbadesk.tsql.Quote;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A database's transaction log, as the server shows it now. */
record DatabaseLog(Session admin, DatabaseInfo database, List<LogFile> files) {
  private static final int NO_SUCH_OBJECT = 208;

  static DatabaseLog read(Session admin, String name) throws Refusal, SQLException {
    DatabaseInfo database =
        DatabaseInfo.named(admin, name)
            .orElseThrow(() -> new Refusal("There is no database " + name + ".").about("database"));
    if (database.snapshot() || !database.isOnline()) {
      throw new Refusal(
              name
                  + " is "
                  + (database.snapshot() ? "a snapshot" : database.state())
                  + ", so its log cannot grow.")
          .about("database");
    }
    List<LogFile> files =
        admin.query(
            SqlText.of("log-files", Quote.name(database.name())),
            row ->
                new LogFile(
                    row.getInt("file_id"),
                    row.getString("name"),
                    row.getLong("size"),
                    row.getLong("max_size")));
    if (files.isEmpty()) {
      throw new Refusal("The admin login sees no log file of " + name + ".");
    }
    return new DatabaseLog(admin, database, files);
  }

  /** Plans the growth, and refuses it unless it fits. */
  Growth plan(GrowLogPayload asked, long keepFreeMb) throws Refusal, SQLException {
    Growth growth = Growth.plan(database.name(), files, asked);
    if (!growth.sizesMb().isEmpty()) {
      requireRoom(growth, keepFreeMb);
    }
    return growth;
  }

  void requireRoom(Growth growth, long keepFreeMb) throws Refusal, SQLException {
    LogFile file = Growth.named(files, growth.file());
    long free =
        admin
            .query(
                SqlText.of("log-volume", database.id(), file.id()),
                row -> Optional.ofNullable(row.getString(1)).map(Long::valueOf))
            .stream()
            .flatMap(Optional::stream)
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        "The server does not say how much space is free for "
                            + file.name()
                            + ". The admin login needs VIEW SERVER STATE."));
    growth.requireRoom(file, free >> 20, keepFreeMb);
  }

  /** As in {@code 8,008 MB in 20 virtual log files}. */
  String describe() throws SQLException {
    return LogFile.words(files.stream().mapToLong(LogFile::pages).sum() / LogFile.PAGES_PER_MB)
        + " in "
        + Wording.count(virtualLogFiles(), "virtual log file");
  }

  private int virtualLogFiles() throws SQLException {
    try {
      return admin.query(SqlText.of("log-vlfs", database.id()), row -> row.getInt(1)).get(0);
    } catch (ServerException e) {
      if (e.getErrorCode() != NO_SUCH_OBJECT) {
        throw e;
      }
      // Before SQL Server 2016 SP2.
      return admin
          .query(
              "DBCC LOGINFO (" + Quote.text(database.name()) + ") WITH NO_INFOMSGS;", row -> true)
          .size();
    }
  }
}
