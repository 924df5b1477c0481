package dev.dbadesk.intake.identity;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.portal.SingleSignOn;
import dev.dbadesk.service.Problem;
import dev.dbadesk.service.TokenRecognizer;
import jakarta.inject.Singleton;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jdbi.v3.core.Jdbi;

/**
 * The tokens with which the portal calls the API for those who came by single sign-on. No browser
 * sees one, and the provider's own tokens are not kept.
 */
@Singleton
class SignOns implements TokenRecognizer {
  private static final String PREFIX = "dbadesk-sign-on:";
  private static final SecureRandom RANDOM = new SecureRandom();

  private final Jdbi jdbi;
  private final People people;
  private final Duration lifetime;

  SignOns(
      Jdbi jdbi,
      People people,
      @ConfigProperty(name = "dbadesk.oidc.session-lifetime") Duration lifetime) {
    this.jdbi = jdbi;
    this.people = people;
    this.lifetime = lifetime;
  }

  SingleSignOn.Grant grant(Person person) {
    Caller caller = people.admit(person);
    byte[] random = new byte[32];
    RANDOM.nextBytes(random);
    String token = PREFIX + HexFormat.of().formatHex(random);
    jdbi.useHandle(
        handle -> {
          handle.execute("DELETE FROM sign_on WHERE expires_at < now()");
          handle.execute(
              "INSERT INTO sign_on (token_sha256, name, email, groups, expires_at) VALUES (?, ?, ?, ?, ?)",
              Sha256.of(token),
              caller.name(),
              caller.email(),
              person.groups().toArray(String[]::new),
              Instant.now().plus(lifetime));
        });
    return new SingleSignOn.Grant(token, lifetime);
  }

  @Override
  public boolean claims(String token) {
    return token.startsWith(PREFIX);
  }

  @Override
  public Caller recognize(String token) {
    return jdbi.withHandle(
            handle ->
                handle
                    .select(
                        "SELECT name, email, groups FROM sign_on WHERE token_sha256 = ? AND expires_at > now()",
                        Sha256.of(token))
                    .map(
                        (row, context) ->
                            people.member(
                                row.getString("name"),
                                row.getString("email"),
                                People.groupsOf(row)))
                    .findOne())
        .orElseThrow(() -> new Problem(401, "The session has ended. Sign in again."));
  }
}
