package dev.dbadesk.service;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import io.quarkus.runtime.Startup;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Prometheus's own token. On any route but the metrics it is an unknown token. */
@Startup
@Singleton
class MetricsToken implements HttpAuthenticationMechanism {
  private static final String PATH = "/q/metrics";
  private static final String SCHEME = "Bearer ";
  private static final int SHORTEST = 16;
  private static final Caller SCRAPER = new Caller("Prometheus", "", Set.of());

  private final Optional<String> hash;

  MetricsToken(@ConfigProperty(name = "dbadesk.metrics-token") Optional<String> token) {
    if (token.filter(text -> text.strip().length() < SHORTEST).isPresent()) {
      throw new IllegalArgumentException(
          "dbadesk.metrics-token is too short. Use at least " + SHORTEST + " random characters.");
    }
    this.hash = token.map(text -> Sha256.of(text.strip()));
  }

  boolean opens(String path, @Nullable String authorization) {
    return path.equals(PATH)
        && authorization != null
        && authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
        && hash.equals(Optional.of(Sha256.of(authorization.substring(SCHEME.length()).strip())));
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext context, IdentityProviderManager providers) {
    return opens(context.request().path(), context.request().getHeader("Authorization"))
        ? Uni.createFrom().item(QuarkusSecurityIdentity.builder().setPrincipal(SCRAPER).build())
        : Uni.createFrom().nullItem();
  }

  /** None: {@link BearerTokens} answers those who are refused. */
  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext context) {
    return Uni.createFrom().nullItem();
  }

  @Override
  public Uni<Boolean> sendChallenge(RoutingContext context) {
    return Uni.createFrom().item(false);
  }

  @Override
  public int getPriority() {
    return DEFAULT_PRIORITY + 1;
  }
}
