package dev.dbadesk.messaging;

import java.util.List;
import java.util.Map;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A Kafka record as the outbox table holds it. */
@SuppressWarnings("ArrayRecordComponent") // Only carried; never compared.
record OutboxRecord(String topic, byte @Nullable [] key, String headers, byte @Nullable [] body) {
  record Headers(Map<String, String> values, @Nullable Moment moment) {}

  void insert(Handle transaction) {
    LastWrites.add(
        transaction,
        "INSERT INTO outbox (topic, key, headers, body) VALUES (?, ?, ?, ?)",
        topic,
        key,
        headers,
        body);
  }

  /** Takes the oldest records. They come back if the transaction does not commit. */
  static List<OutboxRecord> take(Handle transaction, int most) {
    return transaction
        .createQuery(
            """
            WITH taken AS (
              DELETE FROM outbox
              WHERE position = ANY (ARRAY(SELECT position FROM outbox ORDER BY position LIMIT :most))
              RETURNING *)
            SELECT topic, key, headers, body FROM taken ORDER BY position
            """)
        .bind("most", most)
        .map(
            (row, context) ->
                new OutboxRecord(
                    row.getString(1), row.getBytes(2), row.getString(3), row.getBytes(4)))
        .list();
  }
}
