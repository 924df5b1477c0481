package dev.dbadesk.messaging;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * The {@code work_item} table. All times are the database's, so replicas' clocks need not agree.
 */
final class WorkItems {
  /** How long an item waits for the one before it, which may have been dead-lettered. */
  private static final Duration GAP_WAIT = Duration.ofSeconds(60);

  record Claim(
      String id,
      int number,
      String payload,
      @Nullable String cancelledBy,
      String owner,
      Duration waited) {}

  record Held(String id, @Nullable String cancelledBy) {}

  private WorkItems() {}

  static void add(
      Handle transaction, String id, String lane, long sequence, String owner, String payload) {
    LastWrites.add(
        transaction,
        "INSERT INTO work_item (id, lane, sequence, owner, payload) VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        id,
        lane,
        sequence,
        owner,
        payload);
  }

  static void cancel(Handle transaction, String id, String by) {
    LastWrites.add(
        transaction,
        "UPDATE work_item SET cancelled_by = ? WHERE id = ? AND cancelled_by IS NULL",
        by,
        id);
  }

  /**
   * Waits for this replica's turn to claim, as two that looked at once could each see a different
   * head of one lane. Tells whether any item is unfinished.
   */
  static boolean takeTurn(Handle transaction) {
    return transaction
        .select(
            """
            SELECT (SELECT id FROM work_item WHERE finished_at IS NULL ORDER BY nullif(lane, id) LIMIT 1) IS NOT NULL,
                   pg_advisory_xact_lock('work_item'::regclass::oid::bigint)
            """)
        .map((row, context) -> row.getBoolean(1))
        .one();
  }

  /**
   * After {@link #takeTurn}, claims what may start: the head of each lane, anything that is its own
   * lane, anything whose worker went away, and anything cancelled, which has nothing to run and so
   * need not wait its turn.
   *
   * <p>It steps from lane to lane along an index, so the items behind the heads cost nothing. The
   * lateral reads keep to that plan even while the statistics still tell of an empty queue.
   */
  static List<Claim> claim(
      Handle transaction, SlotShares shares, Collection<String> own, Duration lease) {
    return transaction
        .createQuery(
            """
            WITH RECURSIVE head AS (
              (SELECT id, lane, sequence, received_at FROM work_item
               WHERE finished_at IS NULL AND nullif(lane, id) IS NOT NULL
               ORDER BY nullif(lane, id), claims = 0, sequence LIMIT 1)
              UNION ALL
              SELECT later.* FROM head, LATERAL (
                SELECT id, lane, sequence, received_at FROM work_item
                WHERE finished_at IS NULL AND nullif(lane, id) > head.lane
                ORDER BY nullif(lane, id), claims = 0, sequence LIMIT 1) later),
            due AS (
              SELECT id FROM head
              WHERE sequence <= 1 OR received_at < now() - make_interval(secs => :gap)
                 OR (SELECT true FROM work_item earlier
                     WHERE earlier.lane = head.lane AND earlier.sequence = head.sequence - 1 LIMIT 1)
              ORDER BY received_at),
            in_turn AS (
              SELECT item.* FROM due, LATERAL (
                SELECT id, received_at FROM work_item
                WHERE id = due.id AND claims = 0 AND id <> ALL (:own) AND owner <> ALL (:crowding)
                FOR UPDATE SKIP LOCKED) item
              LIMIT :most),
            out_of_turn AS (
              SELECT id, received_at FROM work_item
              WHERE finished_at IS NULL AND (lane = id OR claims > 0 OR cancelled_by IS NOT NULL)
                AND leased_until < now() AND id <> ALL (:own)
              ORDER BY received_at LIMIT :most FOR UPDATE SKIP LOCKED)
            UPDATE work_item SET claims = claims + 1, leased_until = now() + make_interval(secs => :lease)
            FROM (TABLE in_turn UNION TABLE out_of_turn ORDER BY received_at LIMIT :most) chosen
            WHERE work_item.id = chosen.id
            RETURNING chosen.id, claims, payload, cancelled_by, owner,
              CAST(extract(epoch FROM now() - chosen.received_at) * 1000 AS bigint)
            """)
        .bind("gap", seconds(GAP_WAIT))
        .bind("lease", seconds(lease))
        .bind("most", shares.most())
        .bindArray("crowding", String.class, shares.crowding())
        .bindArray("own", String.class, own)
        .map(
            (row, context) ->
                new Claim(
                    row.getString(1),
                    row.getInt(2),
                    row.getString(3),
                    row.getString(4),
                    row.getString(5),
                    Duration.ofMillis(row.getLong(6))))
        .list();
  }

  /** Extends these claims, and returns those that still stand. */
  static List<Held> renew(Handle handle, List<Claim> claims, Duration lease) {
    return handle
        .createQuery(
            """
            UPDATE work_item SET leased_until = greatest(leased_until, now() + make_interval(secs => :lease))
            WHERE (id, claims) IN (SELECT * FROM unnest(:ids, :numbers))
            RETURNING id, cancelled_by
            """)
        .bind("lease", seconds(lease))
        .bindArray("ids", String.class, claims.stream().map(Claim::id).toList())
        .bindArray("numbers", Integer.class, claims.stream().map(Claim::number).toList())
        .map((row, context) -> held(row))
        .list();
  }

  /**
   * Keeps other workers from claiming the item until the transaction ends, if this claim still
   * stands.
   */
  static Optional<Held> fence(Handle transaction, Claim claim) {
    return fenced(transaction, claim, "SELECT");
  }

  /** Runs the statement together with the fence, whose result it sees as {@code permit}. */
  static Optional<Held> fenced(Handle handle, Claim claim, String statement, Object... values) {
    return PlainJdbc.first(
        handle,
        WorkItems::held,
        """
            WITH permit AS (SELECT id, cancelled_by FROM work_item WHERE id = ? AND claims = ? FOR SHARE),
            change AS (%s)
            SELECT * FROM permit
            """
            .replace("%s", statement),
        Stream.concat(Stream.of(claim.id(), claim.number()), Stream.of(values)).toArray());
  }

  static void finish(Handle transaction, Claim claim) {
    LastWrites.add(
        transaction,
        "UPDATE work_item SET finished_at = now(), payload = '' WHERE id = ?",
        claim.id());
  }

  static void release(Handle handle, Claim claim, Duration delay) {
    handle.execute(
        "UPDATE work_item SET leased_until = now() + make_interval(secs => ?) WHERE id = ? AND claims = ?",
        seconds(delay),
        claim.id(),
        claim.number());
  }

  private static Held held(ResultSet row) throws SQLException {
    return new Held(row.getString(1), row.getString(2));
  }

  private static double seconds(Duration duration) {
    return duration.toMillis() / 1000.0;
  }
}
