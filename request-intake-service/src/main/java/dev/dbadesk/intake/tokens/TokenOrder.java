package dev.dbadesk.intake.tokens;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** A token that someone has asked for and may have. */
record TokenOrder(String name, List<String> roles, Instant expiresAt) {
  private static final int USUAL_DAYS = 90;

  /** What a token may be asked to cover. */
  record Bounds(List<String> environments, int maxDays) {}

  static TokenOrder read(Fields fields, Caller issuer, Bounds bounds, Instant now) {
    fields.allowOnly(List.of("name", "roles", "environments", "expiresInDays", "expiresAt"));
    TokenOrder order =
        new TokenOrder(
            fields.required("name", 64),
            roles(fields, bounds),
            expiry(fields, bounds.maxDays(), now));
    for (String role : order.roles) {
      if (!issuer.covers(role)) {
        throw Problem.forbidden(
                "A token cannot have %s, because you do not. Your roles are %s."
                    .formatted(role, String.join(", ", new TreeSet<>(issuer.roles()))))
            .about("roles");
      }
    }
    return order;
  }

  private static List<String> roles(Fields fields, Bounds bounds) {
    List<String> environments = fields.names("environments", 128);
    TreeSet<String> roles = new TreeSet<>();
    for (String role : fields.names("roles", 200)) {
      if (!Caller.isRole(role)) {
        throw Problem.malformed("The role " + role + " must be " + Caller.ROLE_FORM + ".")
            .about("roles");
      }
      String[] parts = role.split("@", 2);
      if (parts.length == 2 && !environments.isEmpty()) {
        throw Problem.malformed(
                "Name environments either in roles, as in " + role + ", or in environments.")
            .about("roles");
      }
      List<String> places = parts.length == 2 ? List.of(parts[1]) : environments;
      if (places.isEmpty()) {
        roles.add(role);
      }
      places.forEach(
          place -> roles.add(parts[0] + "@" + environment(place, bounds.environments())));
    }
    if (roles.isEmpty()) {
      throw Problem.malformed("roles is missing. Give at least one of your own.").about("roles");
    }
    return List.copyOf(roles);
  }

  private static String environment(String name, List<String> known) {
    return known.stream()
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                Problem.cannotRun(
                        "There is no environment " + name + "." + NearNames.hint(name, known))
                    .about("environments"));
  }

  private static Instant expiry(Fields fields, int maxDays, Instant now) {
    Optional<Integer> days = fields.positiveNumber("expiresInDays");
    Optional<Instant> at = fields.text("expiresAt", 100).map(TokenOrder::instant);
    if (days.isPresent() && at.isPresent()) {
      throw Problem.malformed("Give expiresInDays or expiresAt, not both.").about("expiresAt");
    }
    Instant expiry =
        at.orElse(now.plus(Duration.ofDays(days.orElse(Math.min(USUAL_DAYS, maxDays)))));
    if (!expiry.isAfter(now) || expiry.isAfter(now.plus(Duration.ofDays(maxDays)))) {
      throw Problem.cannotRun("A token must expire within the next " + maxDays + " days.")
          .about(at.isPresent() ? "expiresAt" : "expiresInDays");
    }
    return expiry.truncatedTo(ChronoUnit.MILLIS);
  }

  private static Instant instant(String text) {
    try {
      return OffsetDateTime.parse(text).toInstant();
    } catch (DateTimeParseException e) {
      throw Problem.malformed(
              "expiresAt must be a time with its offset, such as 2027-03-01T00:00:00Z.")
          .about("expiresAt");
    }
  }
}
