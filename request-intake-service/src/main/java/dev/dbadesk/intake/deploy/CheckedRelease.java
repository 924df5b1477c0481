package dev.dbadesk.intake.deploy;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.artifacts.MigrationName;
import dev.dbadesk.artifacts.RollbackPairs;
import dev.dbadesk.estate.WayBackPolicy;
import dev.dbadesk.intake.review.ReleaseReview;
import dev.dbadesk.intake.submit.RequestKind;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A release that has been copied, read through and reviewed, ready to be previewed or frozen. */
final class CheckedRelease implements RequestKind.Checked {
  private final Planner planner;
  private final PackedScripts packed;
  private final Coverage coverage;
  private final List<ReleaseReview.Outcome> outcomes;
  private final List<String> presumedApplied;
  private final Safeguards safeguards;
  private final Set<String> old;
  private final @Nullable String field;

  /**
   * {@code applied} holds the fingerprints, by name, of the scripts that are not expected to run.
   * {@code field} is the one that gave the scripts.
   */
  CheckedRelease(
      Planner planner,
      PackedScripts packed,
      Reviews reviews,
      Map<String, String> applied,
      @Nullable String field) {
    this.planner = planner;
    this.field = field;
    this.packed = packed;
    this.coverage =
        new Coverage(
            RollbackPairs.of(packed.scripts(), packed.rollbacks()), planner.options().onlyNew());
    this.old = old(packed.scripts(), applied, planner.baseline(packed.scripts()));
    Map<Boolean, List<Manifest.Script>> byAge =
        packed.scripts().stream()
            .collect(Collectors.partitioningBy(script -> old.contains(script.name())));
    List<Manifest.Script> fresh = requireNonNull(byAge.get(false));
    Set<String> counted =
        Stream.concat(fresh.stream(), packed.rollbacks().stream())
            .map(Manifest.Script::name)
            .collect(Collectors.toCollection(HashSet::new));
    old.stream().map(coverage.pairs().undoneBy()::get).forEach(counted::remove);
    this.outcomes = reviews.outcomes(counted::contains);
    this.safeguards =
        Safeguards.of(planner.estate(), planner.options(), planner.target(), coverage.gap(fresh));
    this.presumedApplied = excused(requireNonNull(byAge.get(true)), reviews);
  }

  private static Set<String> old(
      List<Manifest.Script> scripts, Map<String, String> applied, @Nullable String baseline) {
    Set<String> old = new HashSet<>();
    boolean inBaseline = baseline != null;
    for (Manifest.Script script : scripts) {
      MigrationName name = MigrationName.of(script.name());
      if ((inBaseline && name.runsOnce())
          || (script.fingerprint().equals(applied.get(script.name()))
              && (name.runsOnce() || name.kind() == MigrationName.Kind.REPEATABLE))) {
        old.add(script.name());
      }
      inBaseline &= !script.name().equals(baseline);
    }
    return old;
  }

  /** The old scripts that would have changed the outcome of the checks, and so must not run. */
  private List<String> excused(List<Manifest.Script> old, Reviews reviews) {
    WayBackPolicy policy = planner.target().environment().change().wayBack();
    boolean reliesOnScripts =
        policy == WayBackPolicy.ROLLBACK_SCRIPTS
            || (policy == WayBackPolicy.EITHER && safeguards.restorePoint() == null);
    return Stream.concat(
            reviews.weighty(old.stream().map(Manifest.Script::name).toList()).stream(),
            old.stream()
                .filter(script -> reliesOnScripts && coverage.lacks(script))
                .map(Manifest.Script::name))
        .distinct()
        .toList();
  }

  @Override
  public void requireRunnable() {
    try {
      packed.requireNoFindings();
      outcomes.forEach(ReleaseReview.Outcome::requireNoBlock);
    } catch (Problem problem) {
      throw problem.orAbout(field);
    }
  }

  @Override
  public int approvals() {
    return outcomes.stream().mapToInt(ReleaseReview.Outcome::approvals).max().orElse(0);
  }

  @Override
  public List<Finding> findings() {
    return Stream.of(
            packed.findings().stream(),
            outcomes.stream().flatMap(outcome -> outcome.findings().stream()),
            coverage.findings().stream())
        .flatMap(findings -> findings)
        .toList();
  }

  @Override
  public void freeze() throws IOException {
    packed.freeze();
  }

  @Override
  public RequestKind.Plan plan(RequestKind.@Nullable Earlier earlier) throws IOException {
    return planner.plan(
        packed.manifest(packed.scripts()).presuming(presumedApplied), safeguards, earlier);
  }

  @Override
  public List<Skip> skips(RequestKind.@Nullable Earlier earlier) throws IOException {
    return planner.toRun(packed.scripts(), earlier).stream()
        .flatMap(
            script ->
                Skip.of(script)
                    .or(
                        () ->
                            old.contains(script.name())
                                ? Optional.of(Skip.presumed(script))
                                : Optional.empty())
                    .stream())
        .toList();
  }

  @Override
  public RequestKind.Preview preview() {
    return this::writePreview;
  }

  private void writePreview(JsonGenerator json) throws IOException {
    json.writeObjectField("findings", findings());
    ScriptPreview.write(json, "scripts", packed.scripts(), packed::batches);
    ScriptPreview.write(json, "rollbackScripts", packed.rollbacks(), packed::batches);

    json.writeBooleanField("rehearse", safeguards.rehearse());
    if (safeguards.restorePoint() != null) {
      json.writeStringField("restorePoint", safeguards.restorePoint().wire());
    }
  }

  @Override
  public void close() throws IOException {
    packed.close();
  }
}
