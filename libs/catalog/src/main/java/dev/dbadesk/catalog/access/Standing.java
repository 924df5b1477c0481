package dev.dbadesk.catalog.access;

/** How a login stands with one {@link Right}. A login, a user or a membership is {@code GRANT}. */
public enum Standing {
  NONE,
  /** A column's exception to its table's permission. */
  REVOKE,
  GRANT,
  GRANT_WITH_GRANT_OPTION,
  DENY;

  static Standing of(Permission.State state) {
    return valueOf(state.name());
  }

  Permission.State state() {
    return this == NONE ? Permission.State.REVOKE : Permission.State.valueOf(name());
  }

  boolean grants() {
    return this == GRANT || this == GRANT_WITH_GRANT_OPTION;
  }

  /** What it becomes when the other is given too. A plain grant leaves a grant option alone. */
  Standing then(Standing given) {
    return this == GRANT_WITH_GRANT_OPTION && given == GRANT ? this : given;
  }

  /** Whether giving the other would overturn it. */
  boolean opposes(Standing given) {
    return this == DENY ? given != DENY : grants() && !given.grants();
  }
}
