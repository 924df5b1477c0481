package dev.dbadesk.inventory.coverage;

import dev.dbadesk.events.WireName;

/** How far a database's backups are proved. The last two are said of an instance. */
public enum CoverageStatus implements WireName {
  /** It was once proved, and an attempt has failed since. */
  FAILING,
  NEVER_PROVED,
  PROVED,
  /** No request has listed its databases. */
  NOT_LOOKED_AT,
  NO_DATABASES
}
