package dev.dbadesk.intake.agenda;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.Step;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How the desk stands, for one person. Parts are left to their wholes, except those in doubt.
 *
 * @param toApprove those that the caller can approve now, oldest first
 * @param inDoubt those that the caller can resume, oldest first
 * @param running running ones, then queued ones, oldest first
 * @param mine those that the caller sent or is the requestor of, newest first
 */
public record Agenda(Group toApprove, Group inDoubt, Group running, List<Item> mine) {
  /** The first few of {@code total}. */
  @Schema(name = "AgendaGroup")
  public record Group(int total, List<Item> items) {}

  /** A request in brief. */
  @Schema(name = "AgendaItem")
  public record Item(
      UUID id,
      @JsonUnwrapped RequestSummary request,
      RequestStatus status,
      @Nullable String message,
      @Nullable Step stoppedAt,
      @Nullable Share approvals,
      @Nullable Share steps) {}

  /** How many of the approvals are given, or of the steps have ended. */
  @Schema(name = "AgendaShare")
  public record Share(int done, int total) {}
}
