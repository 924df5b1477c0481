package dev.dbadesk.events;

/** What came of one database. Only {@link #PASSED} proves a backup. */
public enum RestoreOutcome implements WireName {
  /** Restored, and CHECKDB ran to its end and found nothing. */
  PASSED,
  /** Restored and put in place, with no check. */
  RESTORED,
  /** An earlier request restored it from the same backups. */
  ALREADY_RESTORED,
  CORRUPT,
  /** CHECKDB was aborted or gave no verdict. */
  CHECK_FAILED,
  RESTORE_FAILED,
  NO_USABLE_BACKUP,
  SKIPPED
}
