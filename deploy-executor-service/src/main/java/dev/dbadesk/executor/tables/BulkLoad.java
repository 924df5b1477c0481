package dev.dbadesk.executor.tables;

import com.microsoft.sqlserver.jdbc.SQLServerBulkCopy;
import com.microsoft.sqlserver.jdbc.SQLServerBulkCopyOptions;
import dev.dbadesk.sqlserver.Session;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Streams one table from the source into the target's open transaction. */
final class BulkLoad {
  private BulkLoad() {}

  static void run(Copy copy, Session source, Session target) throws SQLException {
    Connection from = source.jdbc();
    Connection to = target.jdbc();
    // A filter may be silent for long. The brake bounds the whole copy.
    from.setNetworkTimeout(Runnable::run, 0);
    to.setNetworkTimeout(Runnable::run, 0);
    try (Statement select = from.createStatement();
        SQLServerBulkCopy bulk = new SQLServerBulkCopy(to)) {
      bulk.setBulkCopyOptions(options());
      bulk.setDestinationTableName(copy.to().name().quoted());
      List<Column> columns = copy.to().copied();
      for (int at = 0; at < columns.size(); at++) {
        bulk.addColumnMapping(at + 1, columns.get(at).name());
      }
      try {
        bulk.writeToServer(select.executeQuery(copy.select()));
      } catch (SQLException e) {
        // Closing the statement first would read the rest of the table.
        source.close();
        throw e;
      }
    }
  }

  private static SQLServerBulkCopyOptions options() throws SQLException {
    SQLServerBulkCopyOptions options = new SQLServerBulkCopyOptions();
    options.setKeepIdentity(true);
    options.setKeepNulls(true);
    options.setCheckConstraints(true);
    options.setTableLock(true);
    options.setBulkCopyTimeout(0);
    return options;
  }
}
