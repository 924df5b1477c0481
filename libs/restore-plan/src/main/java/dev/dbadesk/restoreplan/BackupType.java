package dev.dbadesk.restoreplan;

/** The kinds of backup that a whole database is restored from. */
public enum BackupType {
  FULL,
  DIFFERENTIAL,
  LOG
}
