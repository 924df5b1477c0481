package dev.dbadesk.intake.restore;

import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.RestoreRules;
import dev.dbadesk.events.VerifyPayload;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** Checks {@code verify-backups} requests. */
@Singleton
class VerifyKind implements RequestKind {
  private static final List<String> SAMPLE_FIELDS =
      List.of("order", "seed", "count", "maxSizeMb", "maxBackupAgeHours", "timeBudgetMinutes");

  private final Restores restores;

  VerifyKind(Restores restores) {
    this.restores = restores;
  }

  @Override
  public String name() {
    return VerifyPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return List.of("source", "databases", "restoreTo", "freshBackup", "certificate", "sample");
  }

  @Override
  public Checked check(Submission submission, Instance target) {
    restores.checkTarget(submission, target);
    Fields fields = submission.fields();
    Instance source = restores.source(submission);
    VerifyPayload payload =
        new VerifyPayload(
            source.name(),
            RestoreFields.databases(fields),
            RestoreFields.restoreTo(fields),
            fields.flag("freshBackup"),
            fields.text("certificate", RestoreFields.MAX_NAME).orElse(null),
            fields.nested("sample", SAMPLE_FIELDS).map(VerifyKind::sample).orElse(null));
    Restores.forbid("source", RestoreRules.againstVerify(source, target));
    if (payload.freshBackup()) {
      checkFreshBackup(submission, source, payload);
    } else if (payload.certificate() != null) {
      throw Problem.cannotRun(
              "certificate encrypts a fresh backup. Give freshBackup too, or leave it out.")
          .about("certificate");
    }
    return new CheckedRestore(restores.verifier(), name(), target, payload, source.name(), null, 0);
  }

  /** It is the one thing here that puts a load on the source. */
  private static void checkFreshBackup(
      Submission submission, Instance source, VerifyPayload payload) {
    Environment environment = source.environment();
    if (submission.caller() == null && (environment.production() || !environment.fileDrop())) {
      throw Problem.forbidden(
              "A drop file proves no identity, so it cannot start a backup on "
                  + source
                  + ". Send the request by REST, with a token.")
          .about("freshBackup");
    }
    Restores.requireSender(
        "freshBackup",
        environment.restores().freshBackups(),
        environment,
        submission,
        "have " + source + " take a fresh backup",
        "freshBackups");
    if (payload.restoreTo() != null) {
      throw Problem.cannotRun(
              "A fresh backup restores only to the moment it is taken. Leave out restoreTo or freshBackup.")
          .about("restoreTo");
    }
    if (source.restores().backupDir() == null) {
      throw Problem.cannotRun(
              source
                  + " has no restores.backupDir in the estate, so a fresh backup has nowhere to go. Ask a DBA to add one.")
          .about("freshBackup");
    }
  }

  private static VerifyPayload.Sample sample(Fields fields) {
    Optional<Long> seed = fields.wholeNumber("seed");
    VerifyPayload.Order order =
        fields
            .choice("order", VerifyPayload.Order.class)
            .orElse(
                seed.isPresent()
                    ? VerifyPayload.Order.RANDOM
                    : VerifyPayload.Order.LONGEST_UNVERIFIED);
    if (seed.isPresent() && order != VerifyPayload.Order.RANDOM) {
      throw Problem.cannotRun(
              "sample.seed is for a random sample. Leave it out, or give order as random.")
          .about("sample.seed");
    }
    return new VerifyPayload.Sample(
        order,
        // Small enough to survive JavaScript's numbers.
        seed.orElseGet(
            () ->
                order == VerifyPayload.Order.RANDOM
                    ? ThreadLocalRandom.current().nextLong(1L << 48)
                    : 0L),
        fields.positiveNumber("count").orElse(null),
        fields.positiveNumber("maxSizeMb").orElse(null),
        fields.positiveNumber("maxBackupAgeHours").orElse(null),
        fields.positiveNumber("timeBudgetMinutes").orElse(null));
  }
}
