package dev.dbadesk.inventory.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class ServerClockTest {
  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
  private static final LocalDateTime NOON = LocalDateTime.parse("2026-12-01T12:00");
  private final ServerClock clock = ServerClock.of(NEW_YORK, NOON, NOON.plusHours(5));

  @Test
  void aSummerTimeReadInWinterKeepsItsOwnOffset() {
    assertThat(clock.instant(LocalDateTime.parse("2026-07-01T12:00"), Instant.EPOCH))
        .isEqualTo("2026-07-01T16:00:00Z");
  }

  @Test
  void theHourThatComesTwiceIsToldByTheLineBefore() {
    Instant first = clock.instant(LocalDateTime.parse("2026-11-01T01:50"), Instant.EPOCH);
    assertThat(first).isEqualTo("2026-11-01T05:50:00Z");
    assertThat(clock.instant(LocalDateTime.parse("2026-11-01T01:10"), first))
        .isEqualTo("2026-11-01T06:10:00Z");
    assertThat(clock.instant(LocalDateTime.parse("2026-11-01T01:49:59"), first))
        .isEqualTo("2026-11-01T05:49:59Z");
  }

  @Test
  void aServerThatIsElsewhereIsTakenAtItsOwnOffset() {
    assertThat(ServerClock.of(NEW_YORK, NOON, NOON.minusMinutes(330)).zone())
        .isEqualTo(ZoneOffset.of("+05:30"));
  }
}
