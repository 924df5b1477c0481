package dev.dbadesk.inventory.findings;

import dev.dbadesk.events.Severity;

/**
 * Something that a check sees now.
 *
 * @param subject the database, job or setting, the same from one collection to the next; empty for
 *     the whole instance
 */
public record Found(String check, String subject, Severity severity, String message) {
  /** For one subject that could not be judged. A finding that is open on it stays as it is. */
  public static Found unknown(String check, String subject, String why) {
    return new Found(check, subject, Severity.UNKNOWN, why);
  }
}
