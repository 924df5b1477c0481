package dev.dbadesk.events;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Tells a worker to run a request.
 *
 * @param run 1, and one more each time a person resumes the request
 * @param sequence its place in line for its target, from 1 and without gaps; keys spread one
 *     target's requests over partitions, so Kafka's order says nothing
 */
public record RequestDispatched(
    UUID requestId,
    RequestSummary request,
    int run,
    long sequence,
    Payload payload,
    @Nullable Resumption resumption)
    implements EventData {
  /** What a person decided about the steps in doubt. */
  public record Resumption(Decision decision, String by) {}
}
