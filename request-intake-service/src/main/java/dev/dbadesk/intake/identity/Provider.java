package dev.dbadesk.intake.identity;

import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.KeySourceException;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.DefaultJOSEObjectTypeVerifier;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWT;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.BadJWTException;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenResponse;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.auth.ClientSecretBasic;
import com.nimbusds.oauth2.sdk.auth.ClientSecretPost;
import com.nimbusds.oauth2.sdk.auth.Secret;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.id.ClientID;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.id.State;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.openid.connect.sdk.AuthenticationRequest;
import com.nimbusds.openid.connect.sdk.Nonce;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponse;
import com.nimbusds.openid.connect.sdk.OIDCTokenResponseParser;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import com.nimbusds.openid.connect.sdk.validators.IDTokenValidator;
import dev.dbadesk.portal.SingleSignOn.Attempt;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jboss.logging.Logger;

/** Speaks OpenID Connect with the identity provider. */
final class Provider {
  private static final Logger LOG = Logger.getLogger(Provider.class);

  private final OidcSettings settings;
  private final Discovery discovery;

  Provider(OidcSettings settings) {
    this.settings = settings;
    this.discovery = new Discovery(settings.issuer());
  }

  OidcSettings settings() {
    return settings;
  }

  /** Whose an access token for the API is. */
  Person bearerOf(String token) {
    DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
    processor.setJWSTypeVerifier(
        new DefaultJOSEObjectTypeVerifier<>(
            JOSEObjectType.JWT,
            new JOSEObjectType("at+jwt"),
            new JOSEObjectType("application/at+jwt"),
            null));
    processor.setJWSKeySelector(discovery.get().keys());
    processor.setJWTClaimsSetVerifier(
        new DefaultJWTClaimsVerifier<>(
            requireNonNull(settings.audience()),
            new JWTClaimsSet.Builder().issuer(settings.issuer()).build(),
            Set.of("sub", "iat", "exp")));
    try {
      JWTClaimsSet claims = processor.process(token, null);
      if (claims.getSubject() == null
          || claims.getIssueTime() == null
          || claims.getExpirationTime() == null) {
        throw new BadJWTException("Its sub, iat or exp is empty");
      }
      return Person.of(claims, settings);
    } catch (java.text.ParseException | BadJOSEException | JOSEException e) {
      throw refusal(e);
    }
  }

  URI signInPage(Attempt attempt, URI callback) {
    Scope scope = Scope.parse(settings.scopes());
    scope.add("openid");
    return new AuthenticationRequest.Builder(ResponseType.CODE, scope, client(), callback)
        .endpointURI(discovery.get().metadata().getAuthorizationEndpointURI())
        .state(new State(attempt.state()))
        .nonce(new Nonce(attempt.nonce()))
        .codeChallenge(new CodeVerifier(attempt.verifier()), CodeChallengeMethod.S256)
        .build()
        .toURI();
  }

  /** Who was given this authorization code. */
  Person redeem(Attempt attempt, String code, URI callback) {
    JWT token =
        idToken(
            new AuthorizationCodeGrant(
                new AuthorizationCode(code), callback, new CodeVerifier(attempt.verifier())));
    try {
      return Person.of(
          new IDTokenValidator(
                  new Issuer(settings.issuer()), client(), discovery.get().keys(), null)
              .validate(token, new Nonce(attempt.nonce()))
              .toJWTClaimsSet(),
          settings);
    } catch (ParseException | BadJOSEException | JOSEException e) {
      throw refusal(e);
    }
  }

  private JWT idToken(AuthorizationCodeGrant grant) {
    HTTPRequest request = tokenRequest(grant).build().toHTTPRequest();
    request.setConnectTimeout(Discovery.TIMEOUT_MS);
    request.setReadTimeout(Discovery.TIMEOUT_MS);
    request.setFollowRedirects(false);
    try {
      TokenResponse response = OIDCTokenResponseParser.parse(request.send());
      if (response instanceof OIDCTokenResponse granted
          && granted.getOIDCTokens().getIDToken() != null) {
        return granted.getOIDCTokens().getIDToken();
      }
      throw new Problem(
          401,
          "The identity provider gave no ID token (%s). Sign in again. If it persists, the desk's operators should check its client id and secret."
              .formatted(
                  response.indicatesSuccess()
                      ? "none was sent"
                      : response.toErrorResponse().getErrorObject().getCode()));
    } catch (IOException | ParseException e) {
      // The message may quote the answer, which holds tokens.
      LOG.warnf("The identity provider's token endpoint failed with %s", e.getClass().getName());
      throw Discovery.silence();
    }
  }

  private TokenRequest.Builder tokenRequest(AuthorizationCodeGrant grant) {
    OIDCProviderMetadata metadata = discovery.get().metadata();
    if (settings.clientSecret() == null) {
      return new TokenRequest.Builder(metadata.getTokenEndpointURI(), client(), grant);
    }
    Secret secret = new Secret(settings.clientSecret());
    List<ClientAuthenticationMethod> methods = metadata.getTokenEndpointAuthMethods();
    return new TokenRequest.Builder(
        metadata.getTokenEndpointURI(),
        methods == null || methods.contains(ClientAuthenticationMethod.CLIENT_SECRET_BASIC)
            ? new ClientSecretBasic(client(), secret)
            : new ClientSecretPost(client(), secret),
        grant);
  }

  private ClientID client() {
    return new ClientID(requireNonNull(settings.clientId()));
  }

  private static Problem refusal(Exception cause) {
    return cause instanceof KeySourceException
        ? Problem.unavailable(
            "The key that signed the token could not be fetched from the identity provider. Try again shortly.")
        : new Problem(
            401,
            "The identity provider's token is refused: %s. Get a new one that is meant for the desk."
                .formatted(
                    cause instanceof BadJOSEException ? cause.getMessage() : "it cannot be read"));
  }
}
