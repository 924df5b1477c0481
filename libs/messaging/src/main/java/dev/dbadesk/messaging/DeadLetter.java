package dev.dbadesk.messaging;

import dev.dbadesk.events.RequestDispatched;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A record that one service could not read or store, and that nobody has settled.
 *
 * @param origin its topic, partition and offset
 * @param type absent, as is {@code requestId}, while the service cannot read it
 */
public record DeadLetter(
    UUID id,
    String service,
    String origin,
    String reason,
    Instant setAsideAt,
    @Nullable String type,
    @Nullable UUID requestId) {
  /** The route on which each service offers its own to intake. */
  public static final String ROUTE = "/internal/dead-letters";

  /** The oldest of a service's letters, and how many it has. */
  public record Oldest(List<DeadLetter> items, int total) {}

  /** A letter with the request that replaying it would start, if any. */
  public record Opened(DeadLetter letter, @Nullable RequestDispatched dispatch) {}

  /**
   * A DBA's word on a letter.
   *
   * @param cancelledBy who cancelled the request that the letter would start
   */
  public record Order(String by, @Nullable String cancelledBy) {}
}
