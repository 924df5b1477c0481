package dev.dbadesk.events;

import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A request has a new status. Intake and the workers both send these, so they can arrive out of
 * order: keep the one that {@link #supersedes} the other.
 *
 * @param steps how many steps have each status, once a run has stopped
 * @param stoppedAt the step that failed or is in doubt
 */
public record StatusChanged(
    UUID requestId,
    RequestSummary request,
    int run,
    RequestStatus status,
    @Nullable String message,
    Map<StepStatus, Integer> steps,
    @Nullable Step stoppedAt,
    List<Artifact> artifacts)
    implements EventData {

  /** A change that has no steps or artifacts to report. */
  public static StatusChanged of(
      UUID requestId,
      RequestSummary request,
      int run,
      RequestStatus status,
      @Nullable String message) {
    return new StatusChanged(requestId, request, run, status, message, Map.of(), null, List.of());
  }

  public boolean supersedes(int otherRun, RequestStatus otherStatus) {
    return run == otherRun ? status.stage() > otherStatus.stage() : run > otherRun;
  }
}
