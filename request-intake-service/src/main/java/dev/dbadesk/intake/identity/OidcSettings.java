package dev.dbadesk.intake.identity;

import dev.dbadesk.estate.ConfigException;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * How the identity provider is set up.
 *
 * @param clientId the portal's; without it the portal offers no single sign-on
 * @param audience that of tokens for the API; without it the API takes none
 */
record OidcSettings(
    String issuer,
    @Nullable String clientId,
    @Nullable String clientSecret,
    @Nullable String audience,
    String groupsClaim,
    String emailClaim,
    List<String> scopes) {
  OidcSettings {
    if (!isSafe(issuer)) {
      throw new ConfigException(
          "DBADESK_OIDC_ISSUER must be an https URL. Plain http is only for this machine.");
    }
    if (clientId == null && audience == null) {
      throw new ConfigException(
          "DBADESK_OIDC_ISSUER needs DBADESK_OIDC_CLIENT_ID for the portal, DBADESK_OIDC_AUDIENCE for the API, or both.");
    }
  }

  static Optional<OidcSettings> read(Config config) {
    return config
        .getOptionalValue("dbadesk.oidc.issuer", String.class)
        .map(
            issuer ->
                new OidcSettings(
                    issuer,
                    config.getOptionalValue("dbadesk.oidc.client-id", String.class).orElse(null),
                    config
                        .getOptionalValue("dbadesk.oidc.client-secret", String.class)
                        .orElse(null),
                    config.getOptionalValue("dbadesk.oidc.audience", String.class).orElse(null),
                    config.getValue("dbadesk.oidc.groups-claim", String.class),
                    config.getValue("dbadesk.oidc.email-claim", String.class),
                    List.of(
                        config
                            .getValue("dbadesk.oidc.scopes", String.class)
                            .strip()
                            .split("[,\\s]+", -1))));
  }

  /** Whether keys and secrets can travel to and from this address unread. */
  static boolean isSafe(String url) {
    return url.matches(
        "https://[^/\\s]+\\S*|http://(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d+)?(/\\S*)?");
  }

  /** Without the secret. */
  @Override
  public String toString() {
    return issuer;
  }
}
