package dev.dbadesk.inventory.audit;

import dev.dbadesk.events.Event;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.PlainJdbc;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.result.ResultIterator;
import org.jspecify.annotations.Nullable;

/** The {@code audit_entry} table, and its anchor. */
@Singleton
public class AuditLog {
  private static final int ROUND = 2_000;

  /** In the order of {@link AuditEntry#COLUMNS}. */
  private static final String INSERT =
      """
      INSERT INTO audit_entry (seq, recorded_at, fact, at, action, actor, reason, message, request_id, part_of,
        kind, tag, target, environment, database, requestor, ticket, checksum, previous, hash, seal)
      VALUES (CAST(? AS bigint), CAST(? AS timestamptz), ?, CAST(? AS timestamptz), ?, ?, ?, ?,
        CAST(? AS uuid), CAST(? AS uuid), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
      """;

  private final Jdbi jdbi;
  private final Seals seals;
  private final Anchor anchor;
  private final Loop anchoring =
      new Loop("audit-anchor", Duration.ofSeconds(5), this::extendAnchor);

  AuditLog(Jdbi jdbi, Seals seals, Anchor anchor) {
    this.jdbi = jdbi;
    this.seals = seals;
    this.anchor = anchor;
  }

  void start(@Observes StartupEvent event) {
    anchoring.start();
  }

  void stop(@Observes ShutdownEvent event) {
    anchoring.close();
  }

  /** Call it last in a transaction: other replicas wait from here until the commit. */
  public void record(Handle transaction, List<Event> events) {
    Map<String, Fact> facts = new LinkedHashMap<>();
    events.forEach(event -> Facts.of(event).forEach(fact -> facts.putIfAbsent(fact.fact(), fact)));
    if (facts.isEmpty()) {
      return;
    }
    transaction.execute("SELECT pg_advisory_xact_lock(hashtext('inventory.audit_entry'))");
    transaction
        .createQuery("SELECT fact FROM audit_entry WHERE fact = ANY(:facts)")
        .bindArray("facts", String.class, List.copyOf(facts.keySet()))
        .mapTo(String.class)
        .forEach(facts::remove);
    if (!facts.isEmpty()) {
      append(transaction, facts.values());
      transaction.afterCommit(anchoring::wake);
    }
  }

  private void append(Handle transaction, Collection<Fact> facts) {
    Head head =
        heads(transaction, "ORDER BY seq DESC LIMIT 1").stream().findFirst().orElse(Head.START);
    Instant now = Instant.now();
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Fact fact : facts) {
      AuditEntry entry = AuditEntry.after(head, fact, now, seals);
      List<@Nullable Object> row = new ArrayList<>();
      AuditEntry.COLUMNS.forEach(
          column -> row.add(Objects.toString(column.cell().of(entry), null)));
      rows.add(row);
      head = entry.head();
    }
    PlainJdbc.batch(transaction, INSERT, rows);
  }

  private void extendAnchor() throws IOException {
    List<Head> heads;
    do {
      long size = anchor.size();
      heads =
          jdbi.withHandle(
              handle -> heads(handle, "WHERE seq > ? ORDER BY seq LIMIT ?", size, ROUND));
    } while (anchor.extend(heads) == ROUND);
  }

  private static List<Head> heads(Handle handle, String rest, Object... values) {
    return handle
        .select("SELECT seq, hash FROM audit_entry " + rest, values)
        .map((row, context) -> new Head(row.getLong(1), row.getString(2)))
        .list();
  }

  /** The anchor is measured before the table is read, so that new entries cannot put it ahead. */
  ChainCheck.Result verify(Head noted) throws IOException {
    try (Stream<String> hashes = anchor.hashes()) {
      // The driver fetches in rounds only within a transaction.
      return jdbi.inTransaction(
          transaction -> {
            try (ResultIterator<AuditEntry> entries =
                transaction
                    .createQuery("SELECT * FROM audit_entry ORDER BY seq")
                    .setFetchSize(ROUND)
                    .map(AuditEntry::read)
                    .iterator()) {
              return ChainCheck.of(entries, hashes.iterator(), seals, noted);
            }
          });
    }
  }
}
