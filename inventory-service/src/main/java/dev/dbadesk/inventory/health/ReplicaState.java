package dev.dbadesk.inventory.health;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A replica of an availability group, with one of its databases if it has any.
 *
 * @param role absent if this instance has no state for the replica
 * @param health of its synchronization, or FAILED if it cannot use its cluster
 */
record ReplicaState(
    String group,
    String server,
    boolean local,
    @Nullable String role,
    @Nullable String connection,
    @Nullable String health,
    @Nullable Copy copy) {
  static final String FAILED = "FAILED";

  /** The health that the server gives is of data movement alone, and does not cover these. */
  private static final Set<String> BROKEN = Set.of("RECOVERY_PENDING", "SUSPECT", "EMERGENCY");

  /** One database on the replica. */
  record Copy(
      String database,
      String state,
      String health,
      @Nullable String suspendedBy,
      long lagSeconds) {}

  static ReplicaState read(ResultSet row) throws SQLException {
    String condition = requireNonNullElse(row.getString("database_state_desc"), "");
    boolean broken = BROKEN.contains(condition);
    String state = broken ? condition : row.getString("synchronization_state_desc");
    return new ReplicaState(
        row.getString("group_name"),
        row.getString("replica_server_name"),
        row.getBoolean("is_local"),
        row.getString("role_desc"),
        row.getString("connected_state_desc"),
        FAILED.equals(row.getString("operational_state_desc"))
            ? FAILED
            : row.getString("replica_health"),
        state == null
            ? null
            : new Copy(
                requireNonNullElse(row.getString("database_name"), "A database"),
                state,
                broken ? "NOT_HEALTHY" : requireNonNullElse(row.getString("database_health"), ""),
                row.getBoolean("is_suspended")
                    ? requireNonNullElse(row.getString("suspend_reason_desc"), "no reason given")
                    : null,
                row.getLong("secondary_lag_seconds")));
  }
}
