package dev.dbadesk.sandbox;

import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Where a database's log stands, and how it got there.
 *
 * @param parentFork the fork that was left at {@code forkPoint}, if the log chain leads across it
 * @param lsn the next LSN to be given out
 * @param logStart where the next log backup starts; zero until a log chain has begun
 * @param baseId with {@code baseLsn}, the full backup that a differential would build on
 */
record Lineage(
    UUID family,
    UUID fork,
    @Nullable UUID parentFork,
    long forkPoint,
    long lsn,
    long logStart,
    long baseLsn,
    @Nullable UUID baseId) {
  /** In decimal an LSN is a virtual log file, ten digits of block and five of slot. */
  private static final long FIRST = 39_0000000400_00001L;

  private static final long BLOCK = 8_00000;

  static Lineage fresh() {
    UUID family = UUID.randomUUID();
    return new Lineage(family, family, null, 0, FIRST, 0, 0, null);
  }

  boolean logs() {
    return logStart > 0;
  }

  Lineage next() {
    return at(lsn + BLOCK);
  }

  Lineage at(long position) {
    return new Lineage(family, fork, parentFork, forkPoint, position, logStart, baseLsn, baseId);
  }

  Lineage logFrom(long start) {
    return new Lineage(family, fork, parentFork, forkPoint, lsn, start, baseLsn, baseId);
  }

  Lineage basedOn(long backupLsn, @Nullable UUID backup) {
    return new Lineage(family, fork, parentFork, forkPoint, lsn, logStart, backupLsn, backup);
  }

  Lineage on(UUID path) {
    return new Lineage(family, path, null, 0, lsn, logStart, baseLsn, baseId);
  }

  /** Recovery always starts a new fork. */
  Lineage recovered() {
    return logs()
        ? new Lineage(family, UUID.randomUUID(), fork, lsn, lsn, logStart, baseLsn, baseId)
        : on(UUID.randomUUID()).next();
  }
}
