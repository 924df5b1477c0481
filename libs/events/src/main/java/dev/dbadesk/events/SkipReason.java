package dev.dbadesk.events;

/** Why a step is {@code skipped}. */
public enum SkipReason implements WireName {
  /** The request stopped before this step. */
  NOT_REACHED,
  /** An earlier request with this tag applied it. */
  ALREADY_APPLIED,
  /** It was left out or stopped, for the reason in its message. */
  PASSED_OVER,
  /** A person chose to go past it. */
  BY_DECISION,
  /** It ran, and was undone with the rest of its transaction. */
  ROLLED_BACK
}
