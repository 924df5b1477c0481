package dev.dbadesk.inventory.errorlog;

import dev.dbadesk.events.WireName;
import dev.dbadesk.inventory.listing.Condition;
import dev.dbadesk.inventory.listing.Filter;
import dev.dbadesk.inventory.listing.Listing;
import dev.dbadesk.inventory.listing.Listing.Column;
import dev.dbadesk.service.Problem;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.statement.StatementContext;
import org.jspecify.annotations.Nullable;

/** A stored line of an error log. */
public record LogEntry(
    long id,
    String instance,
    String environment,
    LogKind log,
    Instant at,
    String source,
    String text,
    @Nullable Integer errorNumber,
    @Nullable Integer severity) {
  private static final int MAX_SEVERITY = 25;

  public static final Listing<LogEntry> LISTING =
      new Listing<>(
          "error-logs",
          Condition.of("SELECT * FROM error_log_line"),
          LogEntry::read,
          List.of(
              Filter.instance("instance", "instance", "environment"),
              Filter.search("the line", "text"),
              Filter.oneOf("log", "log", LogKind.class),
              Filter.single(
                  "minSeverity",
                  "Errors of this severity or higher.",
                  (value, estate) -> atLeast(value)),
              Filter.from("at"),
              Filter.to("at")),
          List.of(
              Listing.Key.time("at", LogEntry::at),
              new Listing.Key<>("id", LogEntry::id, Long::valueOf)),
          Listing.Direction.DESC,
          List.of(
              new Column<>("instance", LogEntry::instance),
              new Column<>("environment", LogEntry::environment),
              new Column<>("log", entry -> entry.log().wire()),
              new Column<>("at", LogEntry::at),
              new Column<>("source", LogEntry::source),
              new Column<>("text", LogEntry::text),
              new Column<>("errorNumber", LogEntry::errorNumber),
              new Column<>("severity", LogEntry::severity)));

  private static Condition atLeast(String severity) {
    if (!severity.matches("\\d\\d?") || Integer.parseInt(severity) > MAX_SEVERITY) {
      throw Problem.malformed(
          "The filter minSeverity is '"
              + severity
              + "'. Give a number from 0 to "
              + MAX_SEVERITY
              + ".");
    }
    return Condition.of("severity >= ?", Integer.parseInt(severity));
  }

  private static LogEntry read(ResultSet row, StatementContext context) throws SQLException {
    return new LogEntry(
        row.getLong("id"),
        row.getString("instance"),
        row.getString("environment"),
        WireName.find(LogKind.class, row.getString("log")).orElseThrow(),
        row.getTimestamp("at").toInstant(),
        row.getString("source"),
        row.getString("text"),
        row.getObject("error_number", Integer.class),
        row.getObject("severity", Integer.class));
  }
}
