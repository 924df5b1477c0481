package dev.dbadesk.estate;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/**
 * The thresholds of an instance's health checks.
 *
 * @param maxFragmentation in percent
 * @param minimumBuilds by release, such as 16.0
 */
public record HealthPolicy(
    Duration checkdbWithin,
    int maxVlfs,
    int maxFragmentation,
    Duration maxReplicaLag,
    Map<String, Build> minimumBuilds) {
  public static final HealthPolicy USUAL =
      new HealthPolicy(Duration.ofDays(8), 100, 30, Duration.ofMinutes(5), Map.of());

  static HealthPolicy read(Setting environment, Setting instance) {
    return USUAL.with(environment).with(instance);
  }

  private HealthPolicy with(Setting entry) {
    entry.allowing(
        "checkdbWithin", "maxVlfs", "maxFragmentation", "maxReplicaLag", "minimumBuilds");
    Setting vlfs = entry.get("maxVlfs");
    Setting fragmentation = entry.get("maxFragmentation");
    if (fragmentation.count() > 100) {
      throw fragmentation.mistake("must be a percentage, from 0 to 100.");
    }
    Map<String, Build> builds = new HashMap<>();
    for (Setting item : entry.get("minimumBuilds").items()) {
      Build build =
          Build.parse(item.text())
              .orElseThrow(() -> item.mistake("must be a build, such as 16.0.4135.4."));
      if (builds.put(build.release(), build) != null) {
        throw item.mistake("is a second minimum for release " + build.release() + ". Keep one.");
      }
    }
    minimumBuilds.forEach(builds::putIfAbsent);
    return new HealthPolicy(
        entry.get("checkdbWithin").duration(checkdbWithin),
        vlfs.present() ? vlfs.count() : maxVlfs,
        fragmentation.present() ? fragmentation.count() : maxFragmentation,
        entry.get("maxReplicaLag").duration(maxReplicaLag),
        Map.copyOf(builds));
  }
}
