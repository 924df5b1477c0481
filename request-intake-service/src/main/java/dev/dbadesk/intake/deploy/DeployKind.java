package dev.dbadesk.intake.deploy;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.intake.rollout.Rollouts;
import dev.dbadesk.intake.scripts.ScriptRoots;
import dev.dbadesk.intake.scripts.UploadedZip;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.Targets;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks {@code deploy} requests. */
@Singleton
class DeployKind implements RequestKind {
  private static final int MAX_PATH = 1_000;

  private final ArtifactStore store;
  private final ScriptRoots roots;

  private final Rollouts rollouts;

  DeployKind(ArtifactStore store, Estate estate, Rollouts rollouts) {
    this.rollouts = rollouts;
    this.store = store;
    this.roots = new ScriptRoots(estate.scriptRoots());
  }

  @Override
  public String name() {
    return DeployPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return Stream.concat(
            Stream.of(
                "scriptPath",
                "database",
                "variables",
                "transaction",
                "scriptTimeoutSeconds",
                "failedScript"),
            Rollouts.FIELDS.stream())
        .toList();
  }

  @Override
  public Checked check(Submission submission, Targets targets) throws IOException {
    return rollouts.check(submission, targets, this);
  }

  @Override
  public Checked check(Submission submission, Instance target) throws IOException {
    DeployOptions options = DeployOptions.of(submission.fields());
    if (target.login(Login.Purpose.DEPLOY).isEmpty()) {
      throw Problem.cannotRun(target + " has no deploy login. Ask a DBA to add one to the estate.");
    }
    Optional<String> path = submission.fields().text("scriptPath", MAX_PATH);
    if (submission.zip() == null) {
      return new CheckedRelease(
          store,
          roots.open(
              path.orElseThrow(
                  () ->
                      Problem.malformed(
                          "scriptPath is missing. Name a folder of scripts, or upload a zip."))),
          options);
    }
    if (path.isPresent()) {
      throw Problem.malformed("There is both a scriptPath and a zip. Give one of them.");
    }
    try (UploadedZip zip = new UploadedZip(submission.zip())) {
      return new CheckedRelease(store, zip.folder(), options);
    }
  }
}
