package dev.dbadesk.intake.schedule;

import dev.dbadesk.intake.request.Receipt;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A stored schedule.
 *
 * @param readAt the database's time when it was read, so that replicas' clocks need not agree
 */
record Schedule(
    UUID id,
    Definition definition,
    boolean paused,
    @Nullable Instant nextAt,
    @Nullable Firing lastFiring,
    @Nullable Receipt lastRequest,
    Instant readAt) {}
