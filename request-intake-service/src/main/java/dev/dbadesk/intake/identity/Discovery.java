package dev.dbadesk.intake.identity;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.source.JWKSource;
import com.nimbusds.jose.jwk.source.JWKSourceBuilder;
import com.nimbusds.jose.proc.JWSKeySelector;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import com.nimbusds.oauth2.sdk.GeneralException;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Finds the provider's endpoints and keys when they are first needed, so that the desk starts
 * without it.
 */
final class Discovery {
  static final int TIMEOUT_MS = 5_000;
  private static final Logger LOG = Logger.getLogger(Discovery.class);
  private static final int LARGEST_KEY_SET = 1 << 20;

  /** Public-key signatures only. */
  private static final Set<JWSAlgorithm> ALGORITHMS =
      Set.of(
          JWSAlgorithm.RS256,
          JWSAlgorithm.RS384,
          JWSAlgorithm.RS512,
          JWSAlgorithm.PS256,
          JWSAlgorithm.PS384,
          JWSAlgorithm.PS512,
          JWSAlgorithm.ES256,
          JWSAlgorithm.ES384,
          JWSAlgorithm.ES512);

  /** What the provider publishes. */
  record Found(OIDCProviderMetadata metadata, JWSKeySelector<SecurityContext> keys) {}

  private final String issuer;
  private final ReentrantLock asking = new ReentrantLock();
  private volatile @Nullable Found found;

  Discovery(String issuer) {
    this.issuer = issuer;
  }

  /**
   * One caller asks at a time and the rest wait only briefly, so a silent provider ties up few
   * threads.
   */
  Found get() {
    Found known = found;
    if (known != null) {
      return known;
    }
    try {
      if (!asking.tryLock(1, java.util.concurrent.TimeUnit.SECONDS)) {
        throw silence();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw silence();
    }
    try {
      known = found;
      if (known == null) {
        known = ask();
        found = known;
      }
      return known;
    } finally {
      asking.unlock();
    }
  }

  private Found ask() {
    try {
      OIDCProviderMetadata metadata =
          OIDCProviderMetadata.resolve(new Issuer(issuer), TIMEOUT_MS, TIMEOUT_MS);
      if (!Stream.of(
              metadata.getJWKSetURI(),
              metadata.getTokenEndpointURI(),
              metadata.getAuthorizationEndpointURI())
          .allMatch(uri -> OidcSettings.isSafe(String.valueOf(uri)))) {
        throw new GeneralException(
            "It must publish https addresses for its keys, tokens and authorization.");
      }
      JWKSource<SecurityContext> keys =
          JWKSourceBuilder.<SecurityContext>create(
                  metadata.getJWKSetURI().toURL(),
                  new DefaultResourceRetriever(TIMEOUT_MS, TIMEOUT_MS, LARGEST_KEY_SET))
              .refreshAheadCache(false)
              .rateLimited(TIMEOUT_MS)
              .outageTolerant(Duration.ofHours(1).toMillis())
              .build();
      return new Found(metadata, new JWSVerificationKeySelector<>(ALGORITHMS, keys));
    } catch (GeneralException | IOException e) {
      LOG.warnf("The identity provider %s cannot be used: %s", issuer, e.getMessage());
      throw silence();
    }
  }

  static Problem silence() {
    return Problem.unavailable(
        "The identity provider is not answering as expected. Try again shortly, or use a token from the desk.");
  }
}
