package dev.dbadesk.events;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Disables Agent jobs for a window, which has either an end or a length.
 *
 * @param jobs names and patterns
 */
public record PauseJobsPayload(
    List<String> jobs, @Nullable Instant until, @Nullable Long durationSeconds) implements Payload {
  public static final String KIND = "pause-jobs";

  @Override
  public String worker() {
    return "executor";
  }

  /** A length counts from the time that was asked for, or else from when the pause begins. */
  public Instant end(RequestSummary request, Instant begins) {
    Instant asked =
        request.channel() == Channel.SCHEDULE ? request.submittedAt() : request.notBefore();
    return end(asked == null ? begins : asked);
  }

  public Instant end(Instant start) {
    return until != null ? until : start.plusSeconds(requireNonNull(durationSeconds));
  }
}
