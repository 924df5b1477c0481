package dev.dbadesk.events;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A drop file did not become a request. The other fields are as typed, and so unchecked.
 *
 * @param requestId names this refusal; no request has it
 */
public record DropFileRefused(
    UUID requestId,
    String file,
    @Nullable String requestor,
    @Nullable String tag,
    @Nullable String target,
    String reason)
    implements EventData {}
