package dev.dbadesk.intake.deploy;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.estate.RehearsalRules;
import dev.dbadesk.estate.WayBackPolicy;
import dev.dbadesk.events.RestorePointMode;
import dev.dbadesk.service.Problem;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is done before a deployment runs, because it asks or its environment requires it. */
record Safeguards(boolean rehearse, @Nullable RestorePointMode restorePoint) {
  /** {@code gap} says why the rollback scripts do not cover the release, if they do not. */
  static Safeguards of(
      Estate estate, DeployOptions options, Instance target, Optional<String> gap) {
    Environment environment = target.environment();
    WayBackPolicy policy = environment.change().wayBack();
    if (policy == WayBackPolicy.ROLLBACK_SCRIPTS && gap.isPresent()) {
      throw Problem.forbidden(
          "The environment " + environment.name() + " requires rollback scripts. " + gap.get());
    }
    boolean needsPoint =
        policy == WayBackPolicy.RESTORE_POINT
            || (policy == WayBackPolicy.EITHER && gap.isPresent());
    boolean rehearse = options.rehearse() || environment.change().rehearsal().required();
    if (rehearse) {
      RehearsalRules.against(estate, target, options.database())
          .ifPresent(
              why -> {
                throw Problem.cannotRun(why).about(options.rehearse() ? "rehearse" : "target");
              });
    }
    return new Safeguards(
            rehearse,
            needsPoint && options.restorePoint() == null
                ? RestorePointMode.AUTO
                : options.restorePoint())
        .possibleOn(target, options.database());
  }

  Safeguards possibleOn(Instance target, String database) {
    if (restorePoint != null && database.equalsIgnoreCase("master")) {
      throw Problem.cannotRun(
              "This deployment takes a restore point, which is of one database and not of master. Give the database.")
          .about("database");
    }
    if (restorePoint != null
        && (target.login(Login.Purpose.ADMIN).isEmpty() || target.restores().backupDir() == null)) {
      throw Problem.cannotRun(
              "This deployment takes a restore point, for which "
                  + target
                  + " needs an admin login and restores.backupDir. Ask a DBA to add them to the estate.")
          .about("target");
    }
    return this;
  }
}
