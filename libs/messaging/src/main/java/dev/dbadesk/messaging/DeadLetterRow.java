package dev.dbadesk.messaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A row of the {@code dead_letter} table. */
@SuppressWarnings("ArrayRecordComponent") // Only carried; never compared.
record DeadLetterRow(
    UUID id,
    String topic,
    String origin,
    String reason,
    byte[] body,
    Instant setAsideAt,
    @Nullable String settled) {
  private static final int MAX_REASON = 500;
  private static final String SELECT =
      "SELECT id, topic, origin, reason, body, set_aside_at, settled_as || ' by ' || settled_by FROM dead_letter ";

  /** The id comes from the record, so one that Kafka delivers again is still one letter. */
  static void insert(
      Handle transaction, ConsumerRecord<byte[], byte[]> record, String origin, String reason) {
    transaction.execute(
        "INSERT INTO dead_letter (id, topic, origin, reason, body) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        UUID.nameUUIDFromBytes((origin + "@" + record.timestamp()).getBytes(UTF_8)),
        record.topic(),
        origin,
        reason,
        requireNonNullElse(record.value(), new byte[0]));
  }

  /** It can quote the record, and PostgreSQL's text takes no NUL. */
  static String reasonOf(RuntimeException cause) {
    String reason = String.valueOf(cause.getMessage()).replace('\0', ' ');
    return reason.substring(0, Math.min(reason.length(), MAX_REASON));
  }

  static List<UUID> oldestOpen(Handle handle, int most) {
    return handle
        .select(
            "SELECT id FROM dead_letter WHERE settled_as IS NULL ORDER BY set_aside_at, id LIMIT ?",
            most)
        .mapTo(UUID.class)
        .list();
  }

  static int countOpen(Handle handle) {
    return handle
        .select("SELECT count(*) FROM dead_letter WHERE settled_as IS NULL")
        .mapTo(Integer.class)
        .one();
  }

  static Optional<DeadLetterRow> find(Handle handle, UUID id) {
    return handle.select(SELECT + "WHERE id = ?", id).map((row, context) -> read(row)).findOne();
  }

  static Optional<DeadLetterRow> lock(Handle transaction, UUID id) {
    return transaction
        .select(SELECT + "WHERE id = ? FOR UPDATE", id)
        .map((row, context) -> read(row))
        .findOne();
  }

  void settle(Handle transaction, String as, String by) {
    transaction.execute(
        "UPDATE dead_letter SET settled_as = ?, settled_by = ?, settled_at = now(), body = '' WHERE id = ?",
        as,
        by,
        id);
  }

  private static DeadLetterRow read(ResultSet row) throws SQLException {
    return new DeadLetterRow(
        row.getObject(1, UUID.class),
        row.getString(2),
        row.getString(3),
        row.getString(4),
        row.getBytes(5),
        row.getTimestamp(6).toInstant(),
        row.getString(7));
  }
}
