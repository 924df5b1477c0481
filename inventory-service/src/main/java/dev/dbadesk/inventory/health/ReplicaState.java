package dev.dbadesk.inventory.health;

import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/**
 * A replica of an availability group, with one of its databases if it has any.
 *
 * @param role absent if this instance has no state for the replica
 */
record ReplicaState(
    String group,
    String server,
    boolean local,
    @Nullable String role,
    @Nullable String connection,
    @Nullable String health,
    @Nullable Copy copy) {
  /** One database on the replica. */
  record Copy(
      String database,
      String state,
      String health,
      @Nullable String suspendedBy,
      long lagSeconds) {}

  static ReplicaState read(ResultSet row) throws SQLException {
    String state = row.getString("synchronization_state_desc");
    return new ReplicaState(
        row.getString("group_name"),
        row.getString("replica_server_name"),
        row.getBoolean("is_local"),
        row.getString("role_desc"),
        row.getString("connected_state_desc"),
        row.getString("replica_health"),
        state == null
            ? null
            : new Copy(
                requireNonNullElse(row.getString("database_name"), "A database"),
                state,
                requireNonNullElse(row.getString("database_health"), ""),
                row.getBoolean("is_suspended")
                    ? requireNonNullElse(row.getString("suspend_reason_desc"), "no reason given")
                    : null,
                row.getLong("secondary_lag_seconds")));
  }
}
