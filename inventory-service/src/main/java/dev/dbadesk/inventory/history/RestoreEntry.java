package dev.dbadesk.inventory.history;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/**
 * What came of a step that restored a database.
 *
 * @param restoredTo on the source's clock
 */
public record RestoreEntry(
    String outcome,
    @Nullable String source,
    @Nullable LocalDateTime restoredTo,
    @Nullable Long sizeBytes,
    @Nullable Long restoreMillis,
    @Nullable Long checkMillis) {

  static @Nullable RestoreEntry read(ResultSet row) throws SQLException {
    String outcome = row.getString("outcome");
    return outcome == null
        ? null
        : new RestoreEntry(
            outcome,
            row.getString("source"),
            row.getObject("restored_to", LocalDateTime.class),
            row.getObject("size_bytes", Long.class),
            row.getObject("restore_millis", Long.class),
            row.getObject("check_millis", Long.class));
  }
}
