package dev.dbadesk.estate;

import org.jspecify.annotations.Nullable;

/** A group of instances under one policy. */
public record Environment(
    String name,
    boolean fileDrop,
    int approvals,
    @Nullable String after,
    boolean production,
    RefreshPolicy refresh,
    RestorePolicy restores) {
  /** One that sets no limits on restores. */
  public Environment(
      String name,
      boolean fileDrop,
      int approvals,
      @Nullable String after,
      boolean production,
      RefreshPolicy refresh) {
    this(name, fileDrop, approvals, after, production, refresh, RestorePolicy.OPEN);
  }

  /** Whether requests may run here. One that asks for approvals of every request is closed. */
  public boolean isOpen() {
    return !production && approvals == 0;
  }
}
