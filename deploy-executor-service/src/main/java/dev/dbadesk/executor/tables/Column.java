package dev.dbadesk.executor.tables;

import java.util.Set;

/**
 * A column, as far as a copy cares.
 *
 * @param type as it would be declared, with the collation if that decides which characters fit
 */
record Column(String name, String type, boolean nullable, Origin origin, Set<Trait> traits) {
  /** Where its values come from. */
  enum Origin {
    PLAIN(""),
    IDENTITY(" IDENTITY"),
    COMPUTED(" (computed)"),
    ROWVERSION(""),
    PERIOD(" GENERATED ALWAYS");

    private final String words;

    Origin(String words) {
      this.words = words;
    }
  }

  /** What can stand in a copy's way. */
  enum Trait {
    HIDDEN,
    MASKED,
    ENCRYPTED,
    COLUMN_SET
  }

  /** The target makes the other values itself. */
  boolean isCopied() {
    return origin == Origin.PLAIN || origin == Origin.IDENTITY;
  }

  String definition() {
    return type + origin.words + (nullable ? " NULL" : " NOT NULL");
  }
}
