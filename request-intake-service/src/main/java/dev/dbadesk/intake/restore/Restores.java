package dev.dbadesk.intake.restore;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.estate.RestorePolicy;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.intake.submit.Policy;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.Optional;

/** What every kind of restore checks, and needs once it is checked. */
@Singleton
class Restores {
  private final Estate estate;
  private final Policy policy;
  private final Verifier verifier;

  Restores(Estate estate, Policy policy, Verifier verifier) {
    this.estate = estate;
    this.policy = policy;
    this.verifier = verifier;
  }

  void checkTarget(Submission submission, Instance target) {
    if (submission.zip() != null) {
      throw Problem.malformed("A restore takes no upload. Send the JSON alone.").about("scripts");
    }
    forbid("target", RestoreRules.againstTarget(target));
    requireAdmin("target", target);
  }

  Instance source(Submission submission) {
    Instance source = policy.source(submission, submission.fields().required("source", 300));
    requireAdmin("source", source);
    source.restores().replicas().stream()
        .flatMap(name -> estate.instance(name).stream())
        .forEach(replica -> requireAdmin("source", replica));
    return source;
  }

  /** The last check: a request that no worker takes would hold up its target's deployments. */
  Verifier verifier() {
    verifier.route().requireSetUp();
    return verifier;
  }

  static void forbid(String field, Optional<String> reason) {
    if (reason.isPresent()) {
      throw Problem.forbidden(reason.get()).about(field);
    }
  }

  /** Holds the sender to one of an environment's {@code restores} settings. */
  static void requireSender(
      String field,
      RestorePolicy.Who who,
      Environment environment,
      Submission submission,
      String what,
      String setting) {
    if (!who.includes(submission.caller(), environment)) {
      throw Problem.forbidden(
              "%s may %s: the environment's restores.%s says so. Ask a DBA."
                  .formatted(
                      who == RestorePolicy.Who.DBA ? "Only a DBA, with a token," : "Nobody",
                      what,
                      setting))
          .about(field);
    }
  }

  private static void requireAdmin(String field, Instance instance) {
    if (instance.login(Login.Purpose.ADMIN).isEmpty()) {
      throw Problem.cannotRun(
              instance
                  + " has no admin login, which backups and restores need. Ask a DBA to add one to the estate.")
          .about(field);
    }
  }
}
