package dev.dbadesk.inventory.fleet;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.catalog.server.ServerFacts;
import dev.dbadesk.estate.Estate;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * Turns a server's local times into instants. Before 2022 SQL Server tells only its present offset,
 * which would misdate whatever lies beyond a change of the clocks.
 *
 * @param now what the server's clock shows
 */
public record ServerClock(ZoneId zone, LocalDateTime now) {
  /** Lines from different threads are written slightly out of order. */
  private static final Duration JITTER = Duration.ofMinutes(1);

  private static final double QUARTER_HOUR_SECONDS = 900;

  public static ServerClock read(Probe probe, Estate estate) throws SQLException {
    ZoneId expected = requireNonNullElse(probe.instance().fleet().timeZone(), estate.timeZone());
    return probe
        .session()
        .query(
            "SELECT GETDATE() AS local_time, GETUTCDATE() AS utc_time;",
            row ->
                of(
                    expected,
                    row.getObject(1, LocalDateTime.class),
                    row.getObject(2, LocalDateTime.class)))
        .get(0);
  }

  /** In the expected zone, unless the server's offset shows that it is elsewhere. */
  static ServerClock of(ZoneId expected, LocalDateTime local, LocalDateTime utc) {
    ZoneOffset offset =
        ServerFacts.offsetOf(
            (int) Math.round(Duration.between(utc, local).toSeconds() / QUARTER_HOUR_SECONDS));
    boolean agrees = expected.getRules().getOffset(utc.toInstant(ZoneOffset.UTC)).equals(offset);
    return new ServerClock(agrees ? expected : offset, local);
  }

  /**
   * In the hour that comes twice, it is the first time round unless that lies before {@code
   * previous}.
   */
  public Instant instant(LocalDateTime local, Instant previous) {
    Instant first = local.atZone(zone).toInstant();
    return first.isBefore(previous.minus(JITTER))
        ? local.atZone(zone).withLaterOffsetAtOverlap().toInstant()
        : first;
  }
}
