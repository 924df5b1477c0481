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

  /** What the name means, if a request may go there. */
  public Targets targets(String name, Channel channel) {
    Targets targets = named("target", name);
    Environment environment = targets.environment();
    if (!environment.isOpen()) {
      throw Problem.forbidden(
          "%s is a production target (environment %s), and production is closed to the desk. A DBA can open it in the estate."
              .formatted(targets.name(), environment.name()));
    }
    if (channel == Channel.DROP_FILE && (environment.production() || !environment.fileDrop())) {
      throw Problem.forbidden(
          "The %senvironment %s does not allow drop files, because a drop file proves no identity. Send the request by REST, with a token."
              .formatted(environment.production() ? "production " : "", environment.name()));
    }
    if (targets.instances().isEmpty()) {
      throw Problem.cannotRun("The environment " + environment.name() + " has no instances.");
    }
    return targets;
  }

  /** The instance that the name means. Nothing is changed on a source, so it may be production. */
  public Instance source(String name) {
    return named("source", name).sole("source");
  }

  private Targets named(String field, String name) {
    return estate
        .instance(name)
        .map(instance -> new Targets(instance.environment(), List.of(instance)))
        .or(
            () ->
                estate
                    .environment(name)
                    .map(environment -> new Targets(environment, estate.instancesOf(environment))))
        .orElseThrow(
            () ->
                Problem.cannotRun(
                    "Unknown %s %s.%s A %s is a registered instance's name or alias, or an environment."
                        .formatted(
                            field, name, NearNames.hint(name, estate.targetNames()), field)));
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
