package dev.dbadesk.events;

import java.util.UUID;

/** A step is taking a while. Quick steps send only their {@link StepEnded}. */
public record StepRunning(UUID requestId, int run, Step step) implements EventData {}
