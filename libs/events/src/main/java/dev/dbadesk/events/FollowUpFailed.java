package dev.dbadesk.events;

import java.util.UUID;

/**
 * The alert that a follow-up is due and fails. It is sent at the first failure, and then only as a
 * reminder.
 */
public record FollowUpFailed(UUID requestId, RequestSummary request, FollowUp followUp)
    implements FollowUpNews {}
