package dev.dbadesk.events;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives one login what another has.
 *
 * @param databases all, when empty
 * @param expiresAfterSeconds counted from when it starts to run
 * @param plan the checksum of its frozen statements; absent while intake asks for them
 */
public record CloneAccessPayload(
    String from,
    String to,
    List<String> databases,
    @Nullable Instant expiresAt,
    @Nullable Long expiresAfterSeconds,
    @Nullable String plan)
    implements Payload {
  public static final String KIND = "clone-access";

  @Override
  public String worker() {
    return "executor";
  }

  public CloneAccessPayload planned(String sha256) {
    return new CloneAccessPayload(from, to, databases, expiresAt, expiresAfterSeconds, sha256);
  }

  /** When access that is given at this time ends, if it does. */
  public Optional<Instant> end(Instant start) {
    return Optional.ofNullable(expiresAfterSeconds)
        .map(start::plusSeconds)
        .or(() -> Optional.ofNullable(expiresAt));
  }
}
