package dev.dbadesk.inventory.findings;

import dev.dbadesk.events.FindingChanged;
import dev.dbadesk.events.Severity;
import dev.dbadesk.events.WireName;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.UUID;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** A finding as it is stored and shown. */
public record Finding(
    UUID id,
    String check,
    String instance,
    String environment,
    String subject,
    Severity severity,
    String message,
    Instant openedAt,
    @Nullable Instant closedAt,
    @Nullable Instant acknowledgedUntil,
    @Nullable String acknowledgedBy,
    @Nullable String acknowledgedReason) {
  static Finding read(ResultSet row, StatementContext context) throws SQLException {
    return new Finding(
        row.getObject("id", UUID.class),
        row.getString("check_name"),
        row.getString("instance"),
        row.getString("environment"),
        row.getString("subject"),
        WireName.find(Severity.class, row.getString("severity")).orElseThrow(),
        row.getString("message"),
        row.getTimestamp("opened_at").toInstant(),
        time(row, "closed_at"),
        time(row, "acknowledged_until"),
        row.getString("acknowledged_by"),
        row.getString("acknowledged_reason"));
  }

  private static @Nullable Instant time(ResultSet row, String column) throws SQLException {
    OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
    return time == null ? null : time.toInstant();
  }

  FindingChanged told(FindingChanged.News news) {
    return new FindingChanged(
        id,
        news,
        check,
        instance,
        environment,
        subject,
        severity,
        message,
        openedAt,
        acknowledgedUntil,
        acknowledgedBy);
  }
}
