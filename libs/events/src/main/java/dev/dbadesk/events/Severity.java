package dev.dbadesk.events;

/** How much a finding matters, least first. */
public enum Severity implements WireName {
  INFO,
  /** The check could not be made, which is never taken for health. */
  UNKNOWN,
  WARNING,
  URGENT
}
