package dev.dbadesk.intake.tokens;

import dev.dbadesk.events.TokenChanged;
import dev.dbadesk.events.WireName;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An issued token, without its secret.
 *
 * @param owner who issued it, and under whose name it acts
 * @param lastUsedAt to the minute
 */
public record ApiToken(
    UUID id,
    String name,
    String owner,
    String email,
    List<String> roles,
    TokenState state,
    Instant issuedAt,
    Instant expiresAt,
    @Nullable Instant lastUsedAt,
    @Nullable Instant revokedAt,
    @Nullable String revokedBy) {
  /** Only an active token is accepted. */
  public enum TokenState implements WireName {
    ACTIVE,
    EXPIRED,
    REVOKED
  }

  TokenChanged news(TokenChanged.Action action, String by) {
    return new TokenChanged(id, action, name, owner, roles, expiresAt, by);
  }
}
