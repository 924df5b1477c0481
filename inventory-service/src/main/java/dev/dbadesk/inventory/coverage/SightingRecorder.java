package dev.dbadesk.inventory.coverage;

import dev.dbadesk.events.DatabasesSeen;
import dev.dbadesk.events.Event;
import dev.dbadesk.inventory.history.StoredText;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/** Keeps which databases each instance had, and when one went, in whatever order the news comes. */
public final class SightingRecorder {
  /** Compares a sighting with the one before it, and the one after it with this. */
  private static final String NOTE_LOSSES =
      """
      WITH this AS (SELECT CAST(:at AS timestamptz) AS seen_at, CAST(:databases AS text[]) AS databases),
      earlier AS (SELECT * FROM sighting WHERE instance = :instance AND seen_at < :at ORDER BY seen_at DESC LIMIT 1),
      later AS (SELECT * FROM sighting WHERE instance = :instance AND seen_at > :at ORDER BY seen_at LIMIT 1),
      pair (had, has, at) AS (
        SELECT earlier.databases, this.databases, this.seen_at FROM earlier, this
        UNION ALL SELECT this.databases, later.databases, later.seen_at FROM this, later)
      INSERT INTO database_gone (instance, database, gone_at)
      SELECT :instance, lost.name, pair.at FROM pair, LATERAL (SELECT unnest(had) EXCEPT SELECT unnest(has)) lost (name)
      ON CONFLICT DO NOTHING
      """;

  private SightingRecorder() {}

  /** Call it after the same events' steps are stored. */
  public static void record(Handle transaction, List<Event> events) {
    for (Event event : events) {
      if (event.data() instanceof DatabasesSeen seen) {
        add(transaction, seen);
      }
    }
    // A database that was never reached has no result to name its source.
    transaction
        .createUpdate(
            """
        UPDATE step_outcome s SET source = seen.instance FROM sighting seen
        WHERE seen.request_id = ANY (:ids) AND s.request_id = seen.request_id AND s.source IS NULL
        """)
        .bindArray(
            "ids",
            UUID.class,
            events.stream().map(event -> event.data().requestId()).distinct().toList())
        .execute();
  }

  private static void add(Handle transaction, DatabasesSeen seen) {
    // Two replicas that stored neighbouring sightings at once would not see each other's.
    transaction.execute("SELECT pg_advisory_xact_lock('sighting'::regclass::oid::bigint)");
    String[] databases =
        seen.databases().stream().map(StoredText::of).distinct().toArray(String[]::new);
    transaction.execute(
        "INSERT INTO sighting (instance, seen_at, request_id, databases) VALUES (?, ?, ?, ?) ON CONFLICT DO NOTHING",
        seen.instance(),
        seen.at(),
        seen.requestId(),
        databases);
    transaction
        .createUpdate(NOTE_LOSSES)
        .bind("instance", seen.instance())
        .bind("at", seen.at())
        .bind("databases", databases)
        .execute();
  }
}
