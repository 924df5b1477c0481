package dev.dbadesk.events;

import java.util.UUID;

/** A request has left work for later, or that work has been brought forward. */
public record FollowUpPlanned(UUID requestId, RequestSummary request, FollowUp followUp)
    implements FollowUpNews {}
