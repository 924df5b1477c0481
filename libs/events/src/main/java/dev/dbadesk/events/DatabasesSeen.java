package dev.dbadesk.events;

import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** All the user databases that an instance had when a request looked. */
public record DatabasesSeen(UUID requestId, String instance, Instant at, List<String> databases)
    implements EventData {}
