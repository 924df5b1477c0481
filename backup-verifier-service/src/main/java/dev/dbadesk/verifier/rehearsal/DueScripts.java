package dev.dbadesk.verifier.rehearsal;

import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.events.RehearsalPayload;
import dev.dbadesk.events.SkipReason;
import java.time.Instant;
import java.util.Optional;

/** Decides which scripts run on a copy that shows the database as it was at some earlier time. */
final class DueScripts {
  private DueScripts() {}

  /**
   * Why the script is left out. One that an earlier sending applied after the copy's time is not:
   * the later scripts build on it.
   */
  static Optional<SkipReason> reasonToOmit(
      Manifest.Script script, RehearsalPayload.Applied applied, Instant copyTime) {
    Instant at = applied.scripts().get(script.name());
    if (at == null) {
      return Optional.ofNullable(script.omit());
    }
    return at.isAfter(copyTime) ? Optional.empty() : Optional.of(SkipReason.ALREADY_APPLIED);
  }
}
