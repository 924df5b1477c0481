package dev.dbadesk.events;

/** What an approver said of a request. */
public enum Verdict implements WireName {
  APPROVED,
  REJECTED
}
