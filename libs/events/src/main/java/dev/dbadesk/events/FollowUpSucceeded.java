package dev.dbadesk.events;

import java.util.UUID;

/** The work that a request left for later is done. */
public record FollowUpSucceeded(UUID requestId, RequestSummary request, FollowUp followUp)
    implements FollowUpNews {}
