package dev.dbadesk.catalog.backups;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.restoreplan.Forks;
import dev.dbadesk.restoreplan.Lsn;
import dev.dbadesk.restoreplan.Lsns;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads the values that msdb and a backup's header both hold, under different names. */
final class Columns {
  private Columns() {}

  static @Nullable String guid(ResultSet row, String column) throws SQLException {
    String guid = row.getString(column);
    return guid == null || guid.matches("[0-]+") ? null : guid.toLowerCase(Locale.ROOT);
  }

  static @Nullable Lsn lsn(ResultSet row, String column) throws SQLException {
    BigDecimal value = row.getBigDecimal(column);
    return value == null ? null : new Lsn(value.toBigInteger());
  }

  static Lsns lsns(
      ResultSet row,
      String first,
      String last,
      String checkpoint,
      String databaseBackup,
      String differentialBase)
      throws SQLException {
    return new Lsns(
        requireNonNull(lsn(row, first)),
        requireNonNull(lsn(row, last)),
        lsn(row, checkpoint),
        lsn(row, databaseBackup),
        lsn(row, differentialBase));
  }

  static Forks forks(ResultSet row, String first, String last, String point) throws SQLException {
    return new Forks(guid(row, first), guid(row, last), lsn(row, point));
  }

  static LocalDateTime time(ResultSet row, String column) throws SQLException {
    return row.getObject(column, LocalDateTime.class);
  }
}
