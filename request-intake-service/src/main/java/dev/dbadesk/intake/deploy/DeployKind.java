package dev.dbadesk.intake.deploy;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Release;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.Login;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.intake.rollout.Rollouts;
import dev.dbadesk.intake.scripts.ScriptFolder;
import dev.dbadesk.intake.scripts.ScriptRoots;
import dev.dbadesk.intake.scripts.UploadedZip;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.Targets;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Checks {@code deploy} requests. */
@Singleton
class DeployKind implements RequestKind {
  private static final int MAX_PATH = 1_000;

  private final ArtifactStore store;
  private final Jdbi jdbi;
  private final Estate estate;
  private final ScriptRoots roots;
  private final Rollouts rollouts;

  DeployKind(ArtifactStore store, Jdbi jdbi, Estate estate, Rollouts rollouts) {
    this.store = store;
    this.jdbi = jdbi;
    this.estate = estate;
    this.roots = new ScriptRoots(estate.scriptRoots());
    this.rollouts = rollouts;
  }

  @Override
  public String name() {
    return DeployPayload.KIND;
  }

  @Override
  public List<String> fields() {
    return Stream.of(List.of("scriptPath"), DeployOptions.FIELDS, Rollouts.FIELDS)
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Checked check(Submission submission, Targets targets) throws IOException {
    return rollouts.check(submission, targets, this);
  }

  @Override
  public Checked check(Submission submission, Instance target) throws IOException {
    Original original = Original.of(submission, store);
    Planner planner =
        new Planner(store, jdbi, estate, target, DeployOptions.of(submission.fields(), original));
    if (target.login(Login.Purpose.DEPLOY).isEmpty()) {
      throw Problem.cannotRun(target + " has no deploy login. Ask a DBA to add one to the estate.")
          .about("target");
    }
    if (original == null) {
      String field = submission.zip() == null ? "scriptPath" : "scripts";
      try {
        return readSent(submission, planner, field);
      } catch (Problem problem) {
        throw problem.orAbout(field);
      }
    }
    if (original.forPart()) {
      return new CheckedPart(
          planner,
          original,
          new Safeguards(false, original.payload().restorePoint())
              .possibleOn(target, planner.options().database()));
    }
    try (Release release = new Release(store, original.manifest())) {
      return read(original.folder(release), planner, original.manifest().checksum(), null);
    }
  }

  private Checked readSent(Submission submission, Planner planner, String field)
      throws IOException {
    Optional<String> path = submission.fields().text("scriptPath", MAX_PATH);
    if (submission.zip() == null) {
      return read(
          roots.open(
              path.orElseThrow(
                  () ->
                      Problem.malformed(
                              "scriptPath is missing. Name a folder of scripts, or upload a zip.")
                          .about("scriptPath"))),
          planner,
          null,
          field);
    }
    if (path.isPresent()) {
      throw Problem.malformed("There is both a scriptPath and a zip. Give one of them.")
          .about("scriptPath");
    }
    try (UploadedZip zip = new UploadedZip(submission.zip())) {
      return read(zip.folder(), planner, null, field);
    }
  }

  /**
   * {@code checksum} is the one that a promoted release must keep, and {@code field} the one that
   * gave the scripts.
   */
  private Checked read(
      ScriptFolder folder, Planner planner, @Nullable String checksum, @Nullable String field)
      throws IOException {
    DeployOptions options = planner.options();
    Map<String, String> applied =
        options.onlyNew()
            ? jdbi.withHandle(
                handle ->
                    Deployments.lastSeenApplied(
                        handle, store, planner.target(), options.database()))
            : Map.of();
    Reviews reviews = new Reviews(planner.target().environment(), options.database());
    PackedScripts packed =
        new PackedScripts(
            store,
            folder,
            options.variables(),
            options.transaction(),
            options.onlyNew() ? ReleaseReader.Layout.MIGRATIONS : ReleaseReader.Layout.RELEASE,
            reviews.listener());
    try {
      if (checksum != null && !checksum.equals(packed.checksum())) {
        throw Problem.cannotRun(
                "With these variables, :r pulls in other files than before, so this is another release. Send it as one, from the first rung.")
            .about("variables");
      }
      return new CheckedRelease(planner, packed, reviews, applied, field);
    } catch (RuntimeException e) {
      packed.close();
      throw e;
    }
  }
}
