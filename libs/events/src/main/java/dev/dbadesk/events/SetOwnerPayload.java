package dev.dbadesk.events;

import java.util.List;

/**
 * Makes a login the owner of databases.
 *
 * @param databases none if it is for all user databases
 */
public record SetOwnerPayload(
    String owner, List<String> databases, boolean allDatabases, boolean sentByDba)
    implements Payload {
  public static final String KIND = "set-owner";

  /** Stands for the built-in administrator, whatever it has been renamed to. */
  public static final String SA = "sa";

  @Override
  public String worker() {
    return "executor";
  }

  /** Whether it hands out dbo on the word of someone who is no DBA. */
  public boolean needsApprover() {
    return !owner.equals(SA) && !sentByDba;
  }
}
