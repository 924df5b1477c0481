package dev.dbadesk.events;

import java.util.List;
import java.util.UUID;

/**
 * A request is ready for its approvers: again in a later run, if approvals have expired.
 *
 * @param notes what they should know, such as review findings and a rehearsal's result
 */
public record ApprovalNeeded(
    UUID requestId, RequestSummary request, int run, int needed, List<String> notes)
    implements EventData {}
