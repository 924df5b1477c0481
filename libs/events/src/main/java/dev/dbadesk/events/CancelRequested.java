package dev.dbadesk.events;

import java.util.UUID;

/** Tells a worker to stop one run of a request. */
public record CancelRequested(UUID requestId, int run, String by) implements EventData {}
