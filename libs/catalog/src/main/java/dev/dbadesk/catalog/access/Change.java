package dev.dbadesk.catalog.access;

import java.util.Set;

/** A statement to run in a database, and what it means if the server refuses it. */
public record Change(String statement, Need need) {
  /** No such object or principal, and no such column. */
  private static final Set<Integer> GONE = Set.of(15151, 4615);

  /** Whether the work can go on without it. */
  public enum Need {
    REQUIRED,
    /** Required if what it names exists: without it, someone may be able to do more than before. */
    UNLESS_GONE,
    OPTIONAL
  }

  public static Change required(String statement) {
    return new Change(statement, Need.REQUIRED);
  }

  public static Change optional(String statement) {
    return new Change(statement, Need.OPTIONAL);
  }

  public boolean mayFailWith(int errorNumber) {
    return need == Need.OPTIONAL || (need == Need.UNLESS_GONE && GONE.contains(errorNumber));
  }
}
