package dev.dbadesk.events;

import java.util.UUID;

/** Someone wants a request's follow-up done now, and so its pause or its access ended early. */
public record EndRequested(UUID requestId, RequestSummary request, String by)
    implements EventData {}
