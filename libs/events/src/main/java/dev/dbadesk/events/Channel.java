package dev.dbadesk.events;

/** How a request came in. */
public enum Channel implements WireName {
  REST,
  DROP_FILE,
  SCHEDULE
}
