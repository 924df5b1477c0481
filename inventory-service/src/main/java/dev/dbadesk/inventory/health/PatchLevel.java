package dev.dbadesk.inventory.health;

import dev.dbadesk.estate.Build;
import dev.dbadesk.estate.HealthPolicy;
import dev.dbadesk.events.Severity;
import dev.dbadesk.inventory.findings.Found;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Judges a build by the estate's minimum and the bundled list of releases. */
public final class PatchLevel {
  public static final String CHECK = "patch-level";
  private static final String BUILD = "build";
  private static final String SUPPORT = "support";
  private static final int NOTICE_DAYS = 180;

  private PatchLevel() {}

  public static List<Found> judge(String version, HealthPolicy policy, LocalDate today) {
    Build build = Build.parse(version).orElse(null);
    if (build == null) {
      return List.of(
          Found.unknown(
              CHECK, BUILD, "unknown: the server gives its version as '" + version + "'."));
    }
    Release release = Release.of(build).orElse(null);
    Build minimum = policy.minimumBuilds().get(build.release());
    List<Found> found = new ArrayList<>();
    if (minimum != null) {
      if (build.isBefore(minimum)) {
        found.add(
            new Found(
                CHECK,
                BUILD,
                Severity.WARNING,
                "Build %s is below the estate's minimum of %s. Install the latest update."
                    .formatted(build, minimum)));
      }
    } else if (release == null) {
      found.add(
          Found.unknown(
              CHECK,
              BUILD,
              "unknown: the desk does not know the release of build "
                  + build
                  + ". Give it a minimum in health.minimumBuilds."));
    } else if (build.isBefore(release.latest())) {
      found.add(
          new Found(
              CHECK,
              BUILD,
              Severity.INFO,
              "Build %s is behind %s, the latest of %s that the desk knows. Install the update, or set health.minimumBuilds."
                  .formatted(build, release.latest(), release.name())));
    }
    if (release != null && today.plusDays(NOTICE_DAYS).isAfter(release.supportEnds())) {
      boolean ended = today.isAfter(release.supportEnds());
      found.add(
          new Found(
              CHECK,
              SUPPORT,
              ended ? Severity.WARNING : Severity.INFO,
              "Support for %s %s on %s. Plan an upgrade."
                  .formatted(release.name(), ended ? "ended" : "ends", release.supportEnds())));
    }
    return found;
  }
}
