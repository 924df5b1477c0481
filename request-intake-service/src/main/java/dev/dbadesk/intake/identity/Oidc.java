package dev.dbadesk.intake.identity;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.ConfigException;
import dev.dbadesk.portal.SingleSignOn;
import dev.dbadesk.service.TokenRecognizer;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.Config;

/**
 * Single sign-on, if it is set up: the provider's access tokens at the API, and its sign-in at the
 * portal.
 */
@Singleton
public class Oidc implements TokenRecognizer {
  private static final Pattern JWT = Pattern.compile("[\\w-]+\\.[\\w-]+\\.[\\w-]*");

  private final Optional<Provider> provider;
  private final People people;
  private final SignOns signOns;

  Oidc(Config config, People people, SignOns signOns) {
    this.provider = OidcSettings.read(config).map(Provider::new);
    this.people = people;
    this.signOns = signOns;
  }

  @Override
  public boolean claims(String token) {
    return provider.filter(it -> it.settings().audience() != null).isPresent()
        && JWT.matcher(token).matches();
  }

  @Override
  public Caller recognize(String token) {
    return people.admit(provider.orElseThrow().bearerOf(token));
  }

  public Optional<SingleSignOn> forPortalAt(String baseUrl) {
    return provider
        .filter(it -> it.settings().clientId() != null)
        .map(it -> new CodeFlow(it, signOns, callback(baseUrl)));
  }

  private static URI callback(String baseUrl) {
    if (baseUrl.isBlank()) {
      throw new ConfigException(
          "Single sign-on needs DBADESK_BASE_URL, to which the identity provider sends browsers back.");
    }
    return URI.create(baseUrl.replaceFirst("/+$", "") + SingleSignOn.CALLBACK);
  }

  private record CodeFlow(Provider provider, SignOns signOns, URI callback)
      implements SingleSignOn {
    @Override
    public URI start(Attempt attempt) {
      return provider.signInPage(attempt, callback);
    }

    @Override
    public Grant finish(Attempt attempt, String code) {
      return signOns.grant(provider.redeem(attempt, code, callback));
    }
  }
}
