package dev.dbadesk.events;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/**
 * An API token was issued or revoked. It holds neither the token nor its hash.
 *
 * @param requestId the token's id; no request has it
 * @param owner the name under which the token acts
 */
public record TokenChanged(
    UUID requestId,
    Action action,
    String name,
    String owner,
    List<String> roles,
    Instant expiresAt,
    String by)
    implements EventData {
  /** What was done to it. */
  public enum Action implements WireName {
    ISSUED,
    REVOKED
  }
}
