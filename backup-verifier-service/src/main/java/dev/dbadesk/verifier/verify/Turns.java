package dev.dbadesk.verifier.verify;

import dev.dbadesk.catalog.server.DatabaseInfo;
import dev.dbadesk.estate.Instance;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/**
 * When each database last had its turn. A failure counts too, or one bad database would take every
 * sample.
 */
final class Turns {
  private Turns() {}

  static Map<String, Instant> of(Handle handle, Instance source) {
    return handle
        .select("SELECT database_key, at FROM verification_turn WHERE source = ?", source.name())
        .map((row, context) -> Map.entry(row.getString(1), row.getTimestamp(2).toInstant()))
        .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  static void take(Handle transaction, Instance source, String database) {
    transaction.execute(
        "INSERT INTO verification_turn (source, database_key, at) VALUES (?, ?, now()) ON CONFLICT (source, database_key) DO UPDATE SET at = now()",
        source.name(),
        DatabaseInfo.key(database));
  }
}
