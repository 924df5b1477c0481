package dev.dbadesk.catalog.backups;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.BackupType;
import dev.dbadesk.restoreplan.Media;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One row of RESTORE HEADERONLY. Columns are read by name, because each release adds some.
 *
 * @param set with no devices yet; absent for a file or partial backup
 * @param origin tells apart two databases of one name
 */
public record BackupHeader(
    int position,
    String id,
    int databaseVersion,
    String server,
    String origin,
    @Nullable BackupSet set) {
  private static final Map<Integer, BackupType> TYPES =
      Map.of(1, BackupType.FULL, 2, BackupType.LOG, 5, BackupType.DIFFERENTIAL);

  static BackupHeader read(ResultSet row) throws SQLException {
    int position = row.getInt("Position");
    String id = requireNonNullElse(Columns.guid(row, "BackupSetGUID"), "");
    BackupType type = TYPES.get(row.getInt("BackupType"));
    // A backup that was cut short has a row, but no identity.
    BackupSet set =
        type == null || id.isEmpty()
            ? null
            : new BackupSet(
                id,
                row.getString("DatabaseName"),
                type,
                Columns.lsns(
                    row,
                    "FirstLSN",
                    "LastLSN",
                    "CheckpointLSN",
                    "DatabaseBackupLSN",
                    "DifferentialBaseLSN"),
                Columns.forks(row, "FirstRecoveryForkID", "RecoveryForkID", "ForkPointLSN"),
                Columns.guid(row, "DifferentialBaseGUID"),
                row.getBoolean("IsCopyOnly"),
                row.getBoolean("IsDamaged"),
                row.getBoolean("HasBulkLoggedData"),
                Columns.time(row, "BackupStartDate"),
                Columns.time(row, "BackupFinishDate"),
                new Media(position, 1, List.of()));
    return new BackupHeader(
        position,
        id,
        row.getInt("DatabaseVersion"),
        requireNonNullElse(row.getString("ServerName"), ""),
        requireNonNullElse(Columns.guid(row, "FamilyGUID"), ""),
        set);
  }
}
