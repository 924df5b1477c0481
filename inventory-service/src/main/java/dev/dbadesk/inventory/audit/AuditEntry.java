package dev.dbadesk.inventory.audit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/**
 * A fact in its place in the chain.
 *
 * @param seq from 1, without gaps
 * @param previous the hash of the entry before
 * @param seal present if the desk had a key
 */
public record AuditEntry(
    long seq,
    Instant recordedAt,
    @JsonUnwrapped Fact content,
    String previous,
    String hash,
    @Nullable String seal) {

  /** What the hash covers, in its order. Auditors depend on it, and so does every stored entry. */
  static final List<Column<AuditEntry>> HASHED =
      List.of(
          new Column<>("seq", AuditEntry::seq),
          new Column<>("recordedAt", AuditEntry::recordedAt),
          ofFact("fact", Fact::fact),
          ofFact("at", Fact::at),
          ofFact("action", Fact::action),
          ofFact("actor", Fact::actor),
          ofFact("reason", Fact::reason),
          ofFact("message", Fact::message),
          ofSubject("requestId", Subject::requestId),
          ofSubject("partOf", Subject::partOf),
          ofSubject("kind", Subject::kind),
          ofSubject("tag", Subject::tag),
          ofSubject("target", Subject::target),
          ofSubject("environment", Subject::environment),
          ofSubject("database", Subject::database),
          ofSubject("requestor", Subject::requestor),
          ofSubject("ticket", Subject::ticket),
          ofSubject("checksum", Subject::checksum),
          new Column<>("previous", AuditEntry::previous));

  static final List<Column<AuditEntry>> COLUMNS =
      Stream.concat(
              HASHED.stream(),
              Stream.of(
                  new Column<AuditEntry>("hash", AuditEntry::hash),
                  new Column<AuditEntry>("seal", AuditEntry::seal)))
          .toList();

  static AuditEntry after(Head head, Fact fact, Instant now, Seals seals) {
    Instant recordedAt = now.truncatedTo(ChronoUnit.MICROS);
    String hash =
        new AuditEntry(head.seq() + 1, recordedAt, fact, head.hash(), "", null).hashOfContent();
    return new AuditEntry(head.seq() + 1, recordedAt, fact, head.hash(), hash, seals.of(hash));
  }

  Head head() {
    return new Head(seq, hash);
  }

  /**
   * Each value is led by its length, so that no text can pass for the end of one and the start of
   * the next.
   */
  String hashOfContent() {
    StringBuilder lines = new StringBuilder();
    for (Column<AuditEntry> column : HASHED) {
      Object value = column.cell().of(this);
      if (value != null) {
        lines.append(value.toString().getBytes(UTF_8).length).append(':').append(value);
      }
      lines.append('\n');
    }
    return Sha256.of(lines.toString());
  }

  static AuditEntry read(ResultSet row, StatementContext context) throws SQLException {
    Subject subject =
        new Subject(
            row.getObject("request_id", UUID.class),
            row.getObject("part_of", UUID.class),
            row.getString("kind"),
            row.getString("tag"),
            row.getString("target"),
            row.getString("environment"),
            row.getString("database"),
            row.getString("requestor"),
            row.getString("ticket"),
            row.getString("checksum"));
    Fact fact =
        new Fact(
            row.getString("fact"),
            row.getObject("at", OffsetDateTime.class).toInstant(),
            row.getString("action"),
            row.getString("actor"),
            row.getString("reason"),
            row.getString("message"),
            subject);
    return new AuditEntry(
        row.getLong("seq"),
        row.getObject("recorded_at", OffsetDateTime.class).toInstant(),
        fact,
        row.getString("previous"),
        row.getString("hash"),
        row.getString("seal"));
  }

  private static Column<AuditEntry> ofFact(String name, Listing.Cell<Fact> cell) {
    return new Column<>(name, entry -> cell.of(entry.content()));
  }

  private static Column<AuditEntry> ofSubject(String name, Listing.Cell<Subject> cell) {
    return ofFact(name, fact -> cell.of(fact.subject()));
  }
}
