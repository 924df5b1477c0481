package dev.dbadesk.intake.tokens;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.intake.identity.People;
import dev.dbadesk.intake.tokens.ApiToken.TokenState;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.TokenRecognizer;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Set;
import java.util.UUID;
import org.jdbi.v3.core.Jdbi;

/** Recognises issued tokens. Nothing is cached, so every replica feels a revocation at once. */
@Singleton
public class IssuedTokens implements TokenRecognizer {
  /** It also lets a secret scanner find a token that has leaked. */
  private static final String PREFIX = "dbadesk_";

  private static final SecureRandom RANDOM = new SecureRandom();

  private final Jdbi jdbi;
  private final People people;

  IssuedTokens(Jdbi jdbi, People people) {
    this.jdbi = jdbi;
    this.people = people;
  }

  static String generate() {
    byte[] random = new byte[32];
    RANDOM.nextBytes(random);
    return PREFIX + HexFormat.of().formatHex(random);
  }

  @Override
  public boolean claims(String token) {
    return token.startsWith(PREFIX);
  }

  @Override
  public Caller recognize(String secret) {
    ApiToken token =
        jdbi.withHandle(handle -> ApiTokens.withHash(handle, Sha256.of(secret)))
            .orElseThrow(
                () -> new Problem(401, "The token is unknown. Check that all of it was copied."));
    if (token.state() != TokenState.ACTIVE) {
      throw new Problem(401, "The token " + ending(token) + ". Issue a new one.");
    }
    Caller caller =
        new Caller(token.owner(), token.email(), Set.copyOf(token.roles()), token.id().toString())
            .within(people.today(token.owner()));
    if (caller.roles().isEmpty()) {
      throw new Problem(
          401, "The token's owner no longer has its roles, or has not signed in for too long.");
    }
    Instant used = token.lastUsedAt();
    if (used == null || used.isBefore(Instant.now().minusSeconds(60))) {
      jdbi.useHandle(handle -> ApiTokens.noteUse(handle, token.id()));
    }
    return caller;
  }

  /** Refuses the firing of a schedule that was made with a token which has since ended. */
  public void requireActive(Caller creator) {
    String id = creator.issuedToken();
    if (id == null) {
      return;
    }
    ApiToken token =
        jdbi.withHandle(handle -> ApiTokens.find(handle, UUID.fromString(id))).orElseThrow();
    if (token.state() != TokenState.ACTIVE) {
      throw Problem.forbidden(
          "The schedule was created with the token %s, which %s. Delete the schedule, and create it again."
              .formatted(token.name(), ending(token)));
    }
  }

  private static String ending(ApiToken token) {
    return token.state() == TokenState.REVOKED
        ? "was revoked at " + token.revokedAt()
        : "expired at " + token.expiresAt();
  }
}
