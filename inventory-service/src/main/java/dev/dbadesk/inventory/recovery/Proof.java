package dev.dbadesk.inventory.recovery;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * What verifications have shown of a database.
 *
 * @param at the end of the last that passed
 * @param laterFailure the outcome of the last, if it came after that
 */
record Proof(@Nullable Instant at, @Nullable Long restoreMillis, @Nullable String laterFailure) {
  /** Joins them to a row {@code r} that has sources, database and created_at. */
  static final String JOIN =
      """
      LEFT JOIN LATERAL (
        SELECT a.ended_at, a.restore_millis, a.request_id FROM attempt a
        WHERE a.source = ANY(r.sources) AND a.database = r.database AND a.ended_at > r.created_at AND a.proves
        ORDER BY a.ended_at DESC LIMIT 1) proof ON true
      LEFT JOIN LATERAL (
        SELECT a.outcome FROM attempt a
        WHERE a.source = ANY(r.sources) AND a.database = r.database AND a.ended_at > coalesce(proof.ended_at, r.created_at) AND a.outcome <> 'skipped'
        ORDER BY a.ended_at DESC LIMIT 1) failure ON true
      """;

  static Proof read(ResultSet row) throws SQLException {
    OffsetDateTime at = row.getObject("ended_at", OffsetDateTime.class);
    return new Proof(
        at == null ? null : at.toInstant(),
        row.getObject("restore_millis", Long.class),
        row.getString("outcome"));
  }
}
