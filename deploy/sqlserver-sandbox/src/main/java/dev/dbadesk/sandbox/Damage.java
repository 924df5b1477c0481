package dev.dbadesk.sandbox;

/** What DBCC CHECKDB makes of a database. The names are stored. */
public enum Damage {
  NONE,
  /** It reports errors in a table, and counts them in its summary. */
  CONSISTENCY_ERRORS,
  /** It fails with error 8967 before its summary. */
  CHECK_ABORTS,
  /** It ends without a word. */
  CHECK_SILENT
}
