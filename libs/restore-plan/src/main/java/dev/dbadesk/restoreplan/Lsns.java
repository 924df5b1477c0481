package dev.dbadesk.restoreplan;

import org.jspecify.annotations.Nullable;

/**
 * A backup's place in the log.
 *
 * @param last the first record that it does not hold
 */
public record Lsns(
    Lsn first,
    Lsn last,
    @Nullable Lsn checkpoint,
    @Nullable Lsn databaseBackup,
    @Nullable Lsn differentialBase) {}
