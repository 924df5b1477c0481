package dev.dbadesk.service;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Instance;
import io.quarkus.security.identity.SecurityIdentity;
import java.util.List;

/**
 * Holds a caller to one of some roles in an environment. A route's {@code RolesAllowed} asks only
 * that the role is held somewhere.
 */
public record Permit(Caller caller, List<String> roles) {
  public static Permit overseer(SecurityIdentity identity) {
    return new Permit(BearerTokens.caller(identity), Caller.OVERSEERS);
  }

  public static Permit dba(SecurityIdentity identity) {
    return new Permit(BearerTokens.caller(identity), List.of(Caller.DBA));
  }

  public void requireIn(String environment) {
    if (!caller.hasAny(roles, environment)) {
      throw refusal("in the environment " + environment);
    }
  }

  public Instance requireOn(Instance instance) {
    requireIn(instance.environment().name());
    return instance;
  }

  public boolean holdsEverywhere() {
    return roles.stream().anyMatch(caller::hasEverywhere);
  }

  public void requireEverywhere() {
    if (!holdsEverywhere()) {
      throw refusal("in every environment");
    }
  }

  private Problem refusal(String where) {
    return Problem.forbidden(
        "This needs the role %s %s. Ask a DBA for it."
            .formatted(String.join(" or ", roles), where));
  }
}
