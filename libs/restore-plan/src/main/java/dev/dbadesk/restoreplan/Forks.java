package dev.dbadesk.restoreplan;

import org.jspecify.annotations.Nullable;

/**
 * The recovery forks that a backup begins and ends on. Each recovery from a restore starts a new
 * fork, which uses LSNs again.
 *
 * @param point where the first gives way to the last, if they differ
 */
public record Forks(@Nullable String first, @Nullable String last, @Nullable Lsn point) {
  public static final Forks UNKNOWN = new Forks(null, null, null);

  /** Empty if unknown. */
  String begins() {
    return first != null ? first : ends();
  }

  /** Empty if unknown. */
  String ends() {
    return last != null ? last : first != null ? first : "";
  }

  boolean crosses() {
    return !begins().equals(ends());
  }
}
