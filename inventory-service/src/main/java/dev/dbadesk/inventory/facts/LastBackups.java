package dev.dbadesk.inventory.facts;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.SqlText;
import dev.dbadesk.sqlserver.Session;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The latest backups among the recent rows of msdb's history.
 *
 * @param mark the highest backup_set_id seen
 * @param whole whether all the history was read, so that nothing known earlier still holds
 */
record LastBackups(Map<List<String>, Instant> finished, long mark, boolean whole) {
  /** Rows can commit out of the order of their ids. */
  private static final int OVERLAP = 200;

  static LastBackups since(Session session, long mark, ZoneId zone) throws SQLException {
    long after = Math.max(0, mark - OVERLAP);
    Map<List<String>, Instant> finished = new HashMap<>();
    long highest =
        session
            .query(
                SqlText.of("facts-last-backups", after),
                row -> {
                  LocalDateTime at = row.getObject("finished", LocalDateTime.class);
                  if (at != null) {
                    finished.put(
                        key(
                            requireNonNullElse(row.getString("database_name"), ""),
                            row.getString("type")),
                        at.atZone(zone).toInstant());
                  }
                  return row.getLong("last_id");
                })
            .stream()
            .reduce(0L, Math::max);
    // Ids go back when the history is purged, or msdb is restored.
    return highest < mark && after > 0
        ? since(session, 0, zone)
        : new LastBackups(finished, highest, after == 0);
  }

  @Nullable Instant of(String database, String type, Optional<Instant> known) {
    return Optional.ofNullable(finished.get(key(database, type)))
        .or(() -> known.filter(any -> !whole))
        .orElse(null);
  }

  private static List<String> key(String database, String type) {
    return List.of(database, type);
  }
}
