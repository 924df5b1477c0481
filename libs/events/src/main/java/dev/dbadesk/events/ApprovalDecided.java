package dev.dbadesk.events;

import java.util.UUID;

/**
 * An approver has approved or rejected a request.
 *
 * @param given how many approvals it has now
 */
public record ApprovalDecided(
    UUID requestId, RequestSummary request, Approval decision, int given, int needed)
    implements EventData {}
