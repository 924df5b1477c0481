package dev.dbadesk.events;

/** The kind of restore point that is taken just before a deployment. */
public enum RestorePointMode implements WireName {
  /** A marked transaction and a log backup. */
  MARK,
  /** A full backup that leaves the backup chain alone. */
  COPY_ONLY,
  /** A mark where the database has a log chain, and a copy-only backup otherwise. */
  AUTO
}
