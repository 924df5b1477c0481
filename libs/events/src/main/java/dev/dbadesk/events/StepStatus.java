package dev.dbadesk.events;

/** Where one script or database of a request stands. */
public enum StepStatus implements WireName {
  PENDING,
  RUNNING,
  SUCCEEDED,
  FAILED,
  SKIPPED,
  IN_DOUBT
}
