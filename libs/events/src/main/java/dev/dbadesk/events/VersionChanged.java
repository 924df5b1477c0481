package dev.dbadesk.events;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A deployment or a rollback has appended to a database's DB_VERSION table.
 *
 * @param version absent once a rollback has undone the only one
 */
public record VersionChanged(
    UUID requestId,
    String tag,
    String instance,
    String environment,
    String database,
    @Nullable String version,
    boolean rollback,
    Instant at)
    implements EventData {}
