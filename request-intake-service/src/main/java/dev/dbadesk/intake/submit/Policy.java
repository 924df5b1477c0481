package dev.dbadesk.intake.submit;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.MailPolicy;
import dev.dbadesk.estate.NearNames;
import dev.dbadesk.events.Channel;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;

/** The estate's rules on who may send what where. */
@Singleton
public class Policy {
  private final Estate estate;

  public Policy(Estate estate) {
    this.estate = estate;
  }

  /** The instance that the name means, if the request may go there. */
  Instance target(String name, Channel channel) {
    if (estate.instance(name).isEmpty()) {
      estate
          .environment(name)
          .filter(named -> !named.isOpen())
          .ifPresent(
              named -> {
                throw closed(name, named);
              });
    }
    Instance instance = instance("target", name);
    Environment environment = instance.environment();
    if (!environment.isOpen()) {
      throw closed(instance.name(), environment);
    }
    if (channel == Channel.DROP_FILE && !environment.fileDrop()) {
      throw Problem.forbidden(
          "The environment %s does not allow drop files, because a drop file proves no identity. Send the request by REST, with a token."
              .formatted(environment.name()));
    }
    return instance;
  }

  /** The instance that the name means. Nothing is changed on a source, so it may be production. */
  public Instance source(String name) {
    return instance("source", name);
  }

  private Instance instance(String field, String name) {
    return estate.instance(name).orElseGet(() -> soleInstanceOf(field, name));
  }

  private Instance soleInstanceOf(String field, String name) {
    Environment environment =
        estate
            .environment(name)
            .orElseThrow(
                () ->
                    Problem.cannotRun(
                        "Unknown %s %s.%s A %s is a registered instance's name or alias, or an environment."
                            .formatted(
                                field, name, NearNames.hint(name, estate.targetNames()), field)));
    List<Instance> instances = estate.instancesOf(environment);
    if (instances.size() != 1) {
      throw Problem.cannotRun(
          "The environment %s has %d instances %s. Name one instance as the %s."
              .formatted(
                  environment.name(),
                  instances.size(),
                  instances.stream().limit(10).toList(),
                  field));
    }
    return instances.get(0);
  }

  private static Problem closed(String target, Environment environment) {
    return Problem.forbidden(
        environment.production()
            ? "%s is a production target (environment %s), and production is closed to the desk. Ask a DBA."
                .formatted(target, environment.name())
            : "The environment %s asks for approvals, and the desk collects them only for a refresh, so it is closed. Ask a DBA."
                .formatted(environment.name()));
  }

  String requestor(String address) {
    if (!MailPolicy.isAddress(address)) {
      throw Problem.malformed("The requestor " + address + " is not one mail address.");
    }
    if (!estate.mail().allows(address)) {
      throw Problem.forbidden(
          "The requestor %s is outside the mail domains. Use an address in %s."
              .formatted(address, estate.mail().domains()));
    }
    return address;
  }

  Instant time(String typed) {
    return TypedTime.parse(typed, estate.timeZone());
  }
}
