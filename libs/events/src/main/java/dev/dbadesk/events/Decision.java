package dev.dbadesk.events;

/** What a person says of a step that failed or is in doubt. */
public enum Decision implements WireName {
  RETRY,
  SKIP
}
