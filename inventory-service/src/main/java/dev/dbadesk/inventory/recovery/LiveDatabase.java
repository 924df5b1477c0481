package dev.dbadesk.inventory.recovery;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.inventory.fleet.Probe;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A user database as its server has it now.
 *
 * @param inUse false if it is offline or being restored, and so cannot be backed up
 * @param groupId the same on each availability replica
 * @param chainStarted whether a log backup could be taken
 */
record LiveDatabase(
    String name,
    boolean inUse,
    String recoveryModel,
    Instant createdAt,
    @Nullable String groupId,
    @Nullable String fork,
    boolean chainStarted) {
  static List<LiveDatabase> all(Probe probe) throws SQLException {
    ZoneOffset offset = probe.server().offset();
    return probe
        .session()
        .query(
            SqlText.of("recovery-databases"),
            row ->
                new LiveDatabase(
                    row.getString("name").replace('\0', ' '),
                    !Set.of("OFFLINE", "RESTORING").contains(row.getString("state_desc"))
                        && !row.getBoolean("is_in_standby"),
                    requireNonNullElse(row.getString("recovery_model_desc"), "UNKNOWN"),
                    row.getObject("create_date", LocalDateTime.class).toInstant(offset),
                    guid(row, "group_database_id"),
                    guid(row, "recovery_fork_guid"),
                    row.getObject("last_log_backup_lsn") != null))
        .stream()
        .filter(database -> !database.name().startsWith(DatabaseInfo.DESK_PREFIX))
        .toList();
  }

  boolean needsLogBackups() {
    return !recoveryModel.equals("SIMPLE");
  }

  private static @Nullable String guid(ResultSet row, String column) throws SQLException {
    String guid = row.getString(column);
    return guid == null || guid.matches("[0-]+") ? null : guid.toLowerCase(Locale.ROOT);
  }
}
