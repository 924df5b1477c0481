package dev.dbadesk.intake.identity;

import com.nimbusds.jwt.JWTClaimsSet;
import dev.dbadesk.estate.MailPolicy;
import dev.dbadesk.service.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Someone, as a verified token of the identity provider describes them.
 *
 * @param asOf when the provider said so
 */
record Person(String subject, String email, List<String> groups, Instant asOf) {
  static Person of(JWTClaimsSet claims, OidcSettings settings) {
    if (!(claim(claims, settings.emailClaim()) instanceof String email)
        || !MailPolicy.isAddress(email)) {
      throw new Problem(
          401,
          "The token has no mail address in its claim %s. Have the identity provider add it, or set DBADESK_OIDC_EMAIL_CLAIM."
              .formatted(settings.emailClaim()));
    }
    if (settings.emailClaim().equals("email")
        && String.valueOf(claims.getClaim("email_verified")).equals("false")) {
      throw new Problem(
          401, "The identity provider has not verified your mail address. Verify it there first.");
    }
    Object groups = claim(claims, settings.groupsClaim());
    if (groups == null && claim(claims, "_claim_names." + settings.groupsClaim()) != null) {
      throw Problem.forbidden(
          "You are in too many groups for the identity provider to list. Have it send only those that are assigned to the desk.");
    }
    return new Person(
        claims.getSubject(),
        email.toLowerCase(Locale.ROOT),
        (groups instanceof List<?> list ? list.stream() : Stream.ofNullable(groups))
            .filter(String.class::isInstance)
            .map(String.class::cast)
            .toList(),
        claims.getIssueTime().toInstant());
  }

  /** By its whole name, which may hold dots, or else as a path such as realm_access.roles. */
  private static @Nullable Object claim(JWTClaimsSet claims, String name) {
    if (claims.getClaim(name) != null) {
      return claims.getClaim(name);
    }
    Object value = claims.getClaims();
    for (String step : name.split("\\.", -1)) {
      value = value instanceof Map<?, ?> map ? map.get(step) : null;
    }
    return value;
  }
}
