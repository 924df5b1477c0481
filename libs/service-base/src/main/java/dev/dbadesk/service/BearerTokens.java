package dev.dbadesk.service;

import dev.dbadesk.artifacts.Sha256;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.TokenFile;
import io.quarkus.arc.All;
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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Recognises {@code Authorization: Bearer TOKEN}: by its hash in the token file, or else by the
 * {@link TokenRecognizer} that claims it.
 */
@Startup
@Singleton
public class BearerTokens implements HttpAuthenticationMechanism {
  private static final Logger LOG = Logger.getLogger(BearerTokens.class);
  private static final String SCHEME = "Bearer ";
  private static final String REFUSAL = "dbadesk.token-refusal";
  private static final String RECOGNIZED = "dbadesk.recognized-caller";
  private static final String UNKNOWN =
      "The token is missing or unknown. Send one as Authorization: Bearer TOKEN.";

  private final Map<String, Caller> callers;
  private final List<TokenRecognizer> recognizers;

  BearerTokens(
      @ConfigProperty(name = "dbadesk.tokens-file") Path file,
      ServiceKey key,
      @All List<TokenRecognizer> recognizers) {
    this.callers = new HashMap<>(TokenFile.read(file, System.getenv()));
    callers.put(Sha256.of(key.token()), new Caller("DBA Desk", "", Set.of(ServiceKey.ROLE)));
    this.recognizers = recognizers;
  }

  /** Who is calling a route that needs a token. */
  public static Caller caller(SecurityIdentity identity) {
    return (Caller) identity.getPrincipal();
  }

  /** The caller, if the token file does not hold their token, so that others need a voucher. */
  public static Optional<Caller> recognized(RoutingContext context) {
    return Optional.ofNullable(context.get(RECOGNIZED));
  }

  @Override
  public Uni<SecurityIdentity> authenticate(
      RoutingContext context, IdentityProviderManager providers) {
    String header = context.request().getHeader("Authorization");
    if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
      return Uni.createFrom().nullItem();
    }
    String token = header.substring(SCHEME.length()).strip();
    Caller listed = callers.get(Sha256.of(token));
    if (listed != null) {
      return Uni.createFrom().item(identity(listed));
    }
    for (TokenRecognizer recognizer : recognizers) {
      if (recognizer.claims(token)) {
        return Uni.createFrom()
            .completionStage(
                () ->
                    context
                        .vertx()
                        .executeBlocking(() -> ask(recognizer, token, context), false)
                        .toCompletionStage());
      }
    }
    return Uni.createFrom().nullItem();
  }

  private static @Nullable SecurityIdentity ask(
      TokenRecognizer recognizer, String token, RoutingContext context) {
    try {
      Caller caller = recognizer.recognize(token);
      context.put(RECOGNIZED, caller);
      return identity(caller);
    } catch (Problem refusal) {
      context.put(REFUSAL, refusal);
    } catch (RuntimeException e) {
      LOG.warn("A token could not be checked.", e);
      context.put(
          REFUSAL, Problem.unavailable("The token could not be checked. Try again shortly."));
    }
    return null;
  }

  private static SecurityIdentity identity(Caller caller) {
    return QuarkusSecurityIdentity.builder()
        .setPrincipal(caller)
        .addRoles(caller.roleNames())
        .build();
  }

  @Override
  public Uni<ChallengeData> getChallenge(RoutingContext context) {
    return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer"));
  }

  @Override
  public Uni<Boolean> sendChallenge(RoutingContext context) {
    context
        .get(REFUSAL, new Problem(401, UNKNOWN))
        .send(context.response().putHeader("WWW-Authenticate", "Bearer"));
    return Uni.createFrom().item(true);
  }
}
