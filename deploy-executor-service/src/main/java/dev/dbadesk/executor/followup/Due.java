package dev.dbadesk.executor.followup;

import dev.dbadesk.events.FollowUp;
import dev.dbadesk.events.RequestSummary;
import java.util.UUID;

/**
 * A stored follow-up.
 *
 * @param data whatever its request left for the {@link FollowUpAction}; no event carries it
 */
public record Due(UUID requestId, RequestSummary request, String data, FollowUp state) {}
