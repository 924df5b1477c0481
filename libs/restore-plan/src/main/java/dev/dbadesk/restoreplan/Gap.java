package dev.dbadesk.restoreplan;

/**
 * A stretch of the log that no usable backup holds.
 *
 * @param after the last backup that can be restored before it
 * @param before the next backup known: the log after the gap, or one that would fill it but is
 *     unusable
 */
public record Gap(Lsn from, Lsn to, BackupSet after, BackupSet before) {}
