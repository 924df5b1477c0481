package dev.dbadesk.estate;

/** What an environment requires of a deployment, so that it can be undone. */
public enum WayBackPolicy {
  NONE,
  ROLLBACK_SCRIPTS,
  RESTORE_POINT,
  /** Rollback scripts, or else a restore point. */
  EITHER;

  static WayBackPolicy read(Setting setting) {
    return setting.choice(WayBackPolicy.class, NONE);
  }
}
