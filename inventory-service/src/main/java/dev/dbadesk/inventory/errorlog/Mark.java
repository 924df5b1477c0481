package dev.dbadesk.inventory.errorlog;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.UUID;

/**
 * The last line stored from a log.
 *
 * @param position counts the lines that have been stored
 * @param readAt by the desk's clock, a time before any unread line was written
 */
record Mark(long position, LocalDateTime localTime, UUID digest, Instant at, Instant readAt) {
  /** How far a line's time may lie behind that of a line before it, as when the clocks go back. */
  private static final Duration DISORDER = Duration.ofMinutes(70);

  /**
   * A time that neither this line nor a later one lies before, even if the server's clock has been
   * set back.
   */
  LocalDateTime since(LocalDateTime serverNow, Instant now) {
    LocalDateTime lastRead = serverNow.minus(Duration.between(readAt, now));
    return (lastRead.isBefore(localTime) ? lastRead : localTime).minus(DISORDER);
  }
}
