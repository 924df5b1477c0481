package dev.dbadesk.events;

import java.util.UUID;

/** The outcome of one step. A later run's outcome replaces an earlier one's. */
public record StepEnded(UUID requestId, String tag, String target, int run, Step step)
    implements EventData {}
