package dev.dbadesk.inventory.recovery;

import static java.util.Objects.requireNonNull;

import dev.dbadesk.events.Json;
import dev.dbadesk.restoreplan.BackupSet;
import dev.dbadesk.restoreplan.BackupType;
import dev.dbadesk.restoreplan.Device;
import dev.dbadesk.restoreplan.Forks;
import dev.dbadesk.restoreplan.Lsn;
import dev.dbadesk.restoreplan.Lsns;
import dev.dbadesk.restoreplan.Media;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * A backup in one instance's history.
 *
 * @param set with its times in UTC, so that replicas in different zones can be merged
 */
record Backup(String instance, BackupSet set, long sizeBytes) {
  Instant finishedAt() {
    return set.finish().toInstant(ZoneOffset.UTC);
  }

  /** With {@code otherTools}, a tape or virtual device is as good as a disk. */
  BackupSet plannable(boolean otherTools) {
    Media media = set.media();
    return !otherTools
        ? set
        : set.withMedia(
            new Media(
                media.position(),
                media.familyCount(),
                media.devices().stream()
                    .map(
                        device ->
                            new Device(
                                device.family(), device.mirror(), device.path(), Device.Kind.DISK))
                    .toList()));
  }

  Map<String, @Nullable Object> columns() {
    Map<String, @Nullable Object> row = new HashMap<>();
    row.put("database", set.database());
    row.put("type", set.type().name());
    row.put("first_lsn", digits(set.lsns().first()));
    row.put("last_lsn", digits(set.lsns().last()));
    row.put("checkpoint_lsn", digits(set.lsns().checkpoint()));
    row.put("database_backup_lsn", digits(set.lsns().databaseBackup()));
    row.put("differential_base_lsn", digits(set.lsns().differentialBase()));
    row.put("differential_base", set.differentialBaseId());
    row.put("first_fork", set.forks().first());
    row.put("last_fork", set.forks().last());
    row.put("fork_point_lsn", digits(set.forks().point()));
    row.put("copy_only", set.copyOnly());
    row.put("damaged", set.damaged());
    row.put("bulk_logged", set.bulkLogged());
    row.put("usable", set.fault().isEmpty());
    row.put("started_at", set.start().toInstant(ZoneOffset.UTC));
    row.put("finished_at", finishedAt());
    row.put("size_bytes", sizeBytes);
    row.put("media", Json.write(set.media()));
    return row;
  }

  static Backup read(ResultSet row, StatementContext context) throws SQLException {
    return new Backup(
        row.getString("instance"),
        new BackupSet(
            row.getString("uuid"),
            row.getString("database"),
            BackupType.valueOf(row.getString("type")),
            new Lsns(
                requireNonNull(lsn(row, "first_lsn")),
                requireNonNull(lsn(row, "last_lsn")),
                lsn(row, "checkpoint_lsn"),
                lsn(row, "database_backup_lsn"),
                lsn(row, "differential_base_lsn")),
            new Forks(
                row.getString("first_fork"),
                row.getString("last_fork"),
                lsn(row, "fork_point_lsn")),
            row.getString("differential_base"),
            row.getBoolean("copy_only"),
            row.getBoolean("damaged"),
            row.getBoolean("bulk_logged"),
            utc(row, "started_at"),
            utc(row, "finished_at"),
            Json.read(row.getString("media"), Media.class)),
        row.getLong("size_bytes"));
  }

  private static @Nullable String digits(@Nullable Lsn lsn) {
    return lsn == null ? null : lsn.toString();
  }

  private static @Nullable Lsn lsn(ResultSet row, String column) throws SQLException {
    java.math.BigDecimal value = row.getBigDecimal(column);
    return value == null ? null : new Lsn(value.toBigInteger());
  }

  private static LocalDateTime utc(ResultSet row, String column) throws SQLException {
    return LocalDateTime.ofInstant(
        row.getObject(column, OffsetDateTime.class).toInstant(), ZoneOffset.UTC);
  }
}
