package dev.dbadesk.events;

/** How much of a deployment commits together. */
public enum TransactionMode implements WireName {
  NONE,
  PER_SCRIPT,
  WHOLE
}
