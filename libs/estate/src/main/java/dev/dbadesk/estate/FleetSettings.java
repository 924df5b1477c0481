package dev.dbadesk.estate;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an instance is watched. Each key may be set for its environment, and the instance's own goes
 * first.
 *
 * @param collectEvery absent if it is collected only on demand
 * @param mute checks that open no findings here
 * @param timeZone that of the server's clock, if it is not the estate's
 */
public record FleetSettings(
    @Nullable Duration collectEvery,
    List<String> mute,
    @Nullable ZoneId timeZone,
    HealthPolicy health,
    RecoveryObjectives recovery,
    Baseline baseline,
    SchemaWatch schema) {
  static final List<String> KEYS =
      List.of("collectEvery", "mute", "timeZone", "health", "recovery", "baseline", "schema");
  private static final Duration USUAL = Duration.ofMinutes(5);

  static FleetSettings read(Setting environment, Setting instance) {
    Setting every =
        (instance.get("collectEvery").present() ? instance : environment).get("collectEvery");
    Setting zone = (instance.get("timeZone").present() ? instance : environment).get("timeZone");
    return new FleetSettings(
        every.present() && every.text().strip().equalsIgnoreCase("never")
            ? null
            : every.duration(USUAL),
        (instance.get("mute").present() ? instance : environment).get("mute").texts(),
        zone.present() ? zone.zone() : null,
        HealthPolicy.read(environment.get("health"), instance.get("health")),
        RecoveryObjectives.read(environment.get("recovery"), instance.get("recovery")),
        Baseline.read(environment.get("baseline"), instance.get("baseline")),
        SchemaWatch.read(environment.get("schema"), instance.get("schema")));
  }
}
