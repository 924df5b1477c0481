package dev.dbadesk.estate;

import org.jspecify.annotations.Nullable;

/** A group of instances under one policy. */
public record Environment(
    String name,
    boolean fileDrop,
    int approvals,
    @Nullable String after,
    boolean production,
    RefreshPolicy refresh) {
  /**
   * Whether requests may run here. Until the desk can collect approvals, one that asks for any is
   * closed.
   */
  public boolean isOpen() {
    return !production && approvals == 0;
  }
}
