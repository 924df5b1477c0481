package dev.dbadesk.events;

import java.util.UUID;

/**
 * A worker has not started a run, because its window closed or its approvals expired while it was
 * queued.
 */
public record RequestReturned(UUID requestId, int run, String reason) implements EventData {}
