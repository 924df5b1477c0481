package dev.dbadesk.inventory.schema;

import dev.dbadesk.events.Json;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** One instance's rows of {@code schema_watch}. */
record Watches(Handle handle, String instance) {
  /**
   * @param lookedAt when its fingerprint was last found unchanged, or it was read
   * @param readAt when it was last read in full
   */
  record Watch(
      String database, String fingerprint, Instant lookedAt, Instant readAt, Ledger ledger) {}

  record Texts(Map<String, String> parts) {}

  /** Keeps a collection and an acceptance apart until the transaction ends. */
  Watches locked() {
    handle
        .select("SELECT 1 FROM pg_advisory_xact_lock(hashtextextended(?, 0))", "schema " + instance)
        .mapTo(Integer.class)
        .one();
    return this;
  }

  Map<String, Watch> all() {
    return handle
        .select(
            "SELECT database, fingerprint, looked_at, read_at, changes FROM schema_watch WHERE instance = ?",
            instance)
        .map(
            (row, context) ->
                new Watch(
                    row.getString(1),
                    row.getString(2),
                    row.getTimestamp(3).toInstant(),
                    row.getTimestamp(4).toInstant(),
                    row.getString(5) == null
                        ? Ledger.EMPTY
                        : Json.read(row.getString(5), Ledger.class)))
        .collect(Collectors.toMap(Watch::database, watch -> watch));
  }

  Map<String, String> texts(String database) {
    return Json.read(
            handle
                .select(
                    "SELECT parts FROM schema_watch WHERE instance = ? AND database = ?",
                    instance,
                    database)
                .mapTo(String.class)
                .one(),
            Texts.class)
        .parts();
  }

  void keepOnly(Collection<String> databases) {
    handle.execute(
        "DELETE FROM schema_watch WHERE instance = ? AND database <> ALL(?)",
        instance,
        databases.toArray(String[]::new));
  }

  void looked(Collection<String> databases, Instant at) {
    if (!databases.isEmpty()) {
      handle.execute(
          "UPDATE schema_watch SET looked_at = ? WHERE instance = ? AND database = ANY(?)",
          at,
          instance,
          databases.toArray(String[]::new));
    }
  }

  void read(String environment, Survey survey) {
    if (survey.read().isEmpty()) {
      return;
    }
    try (PreparedBatch batch =
        handle.prepareBatch(
            """
        INSERT INTO schema_watch (instance, database, environment, fingerprint, looked_at, read_at, parts) VALUES (?, ?, ?, ?, ?, ?, ?)
        ON CONFLICT (instance, database) DO UPDATE SET environment = excluded.environment, fingerprint = excluded.fingerprint,
          looked_at = excluded.looked_at, read_at = excluded.read_at, parts = excluded.parts
        """)) {
      survey
          .read()
          .forEach(
              (database, reading) -> {
                Map<String, String> texts = new TreeMap<>();
                reading.parts().forEach((name, part) -> texts.put(name, part.text()));
                batch.add(
                    instance,
                    database,
                    environment,
                    reading.fingerprint(),
                    survey.began(),
                    survey.began(),
                    Json.write(new Texts(texts)));
              });
      batch.execute();
    }
  }

  void save(String database, Ledger ledger) {
    handle.execute(
        "UPDATE schema_watch SET changes = NULLIF(?, ''), drifted = ? WHERE instance = ? AND database = ?",
        ledger.changes().isEmpty() ? "" : Json.write(ledger),
        ledger.drift().size(),
        instance,
        database);
  }
}
