package dev.dbadesk.restoreplan;

/**
 * One file of a backup.
 *
 * @param family which stripe it holds, from 1
 * @param mirror which copy of that stripe it is, from 0
 */
public record Device(int family, int mirror, String path, Kind kind) {
  /** OTHER is a tape or a virtual device, which the desk cannot read. */
  public enum Kind {
    DISK,
    URL,
    OTHER
  }
}
