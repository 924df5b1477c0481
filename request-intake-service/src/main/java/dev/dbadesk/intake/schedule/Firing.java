package dev.dbadesk.intake.schedule;

import dev.dbadesk.events.WireName;
import java.time.Instant;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What came of one of a schedule's times. */
public record Firing(
    Instant dueAt,
    Instant at,
    @Schema(
            implementation = String.class,
            enumeration = {"submitted", "skipped", "refused"})
        Result result,
    @Nullable UUID requestId,
    @Nullable String message) {
  /** Whether it became a request. */
  public enum Result implements WireName {
    SUBMITTED,
    SKIPPED,
    REFUSED
  }
}
