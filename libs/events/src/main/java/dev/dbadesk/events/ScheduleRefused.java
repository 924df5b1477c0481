package dev.dbadesk.events;

import java.time.Instant;
import java.util.UUID;

/**
 * A schedule's firing did not become a request.
 *
 * @param requestId names this refusal; no request has it
 * @param schedule the schedule's name
 */
public record ScheduleRefused(
    UUID requestId,
    UUID scheduleId,
    String schedule,
    Instant dueAt,
    String requestor,
    String tag,
    String target,
    String reason)
    implements EventData {}
