package dev.dbadesk.intake.deploy;

import dev.dbadesk.artifacts.Manifest;
import java.util.Optional;

/** A script that a request would pass over, and why. */
public record Skip(String name, String reason) {
  public static Optional<Skip> of(Manifest.Script script) {
    return Optional.ofNullable(script.omit()).map(reason -> new Skip(script.name(), reason.wire()));
  }

  /** Only the database's history, which is read when the request runs, can say for sure. */
  static Skip presumed(Manifest.Script script) {
    return new Skip(script.name(), "presumed-applied");
  }
}
