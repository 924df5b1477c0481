package dev.dbadesk.service;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.TokenFile;
import io.quarkus.runtime.Startup;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Recognises {@code Authorization: Bearer TOKEN} by the token's hash. */
@Startup
@Singleton
public class BearerTokens implements HttpAuthenticationMechanism {
  private static final String SCHEME = "Bearer ";

  private final Map<String, Caller> callers;

  BearerTokens(@ConfigProperty(name = "dbadesk.tokens-file") Path file, ServiceKey key) {
    this.callers = new HashMap<>(TokenFile.read(file, System.getenv()));
    callers.put(Sha256.of(key.token()), new Caller("DBA Desk", "", Set.of(ServiceKey.ROLE)));
  }

  /** Who is calling a route that needs a token. */
  public static Caller caller(SecurityIdentity identity) {
    return (Caller) identity.getPrincipal();
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext context, IdentityProviderManager providers) {
    return Uni.createFrom()
        .optional(
            Optional.ofNullable(context.request().getHeader("Authorization"))
                .filter(header -> header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .map(header -> callers.get(Sha256.of(header.substring(SCHEME.length()).strip())))
                .map(
                    caller ->
                        QuarkusSecurityIdentity.builder()
                            .setPrincipal(caller)
                            .addRoles(caller.roles())
                            .build()));
  }

  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext context) {
    return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
  }

  @Override
  public Uni<Boolean> sendChallenge(RoutingContext context) {
    new Problem(401, "The token is missing or unknown. Send one as Authorization: Bearer TOKEN.")
        .send(context.response().putHeader("WWW-Authenticate", "Bearer"));
    return Uni.createFrom().item(true);
  }
}
