package dev.dbadesk.events;

/** Where a request stands. Within one run it only moves to a higher {@link #stage()}. */
public enum RequestStatus implements WireName {
  AWAITING_APPROVAL(0),
  SCHEDULED(1),
  QUEUED(2),
  RUNNING(3),
  NEEDS_ATTENTION(4),
  SUCCEEDED(5),
  FAILED(5),
  CANCELLED(5),
  REJECTED(5);

  private final int stage;

  RequestStatus(int stage) {
    this.stage = stage;
  }

  public int stage() {
    return stage;
  }

  public boolean ended() {
    return stage == SUCCEEDED.stage;
  }

  /** Ended, or going nowhere until a person decides. */
  public boolean atRest() {
    return ended() || this == NEEDS_ATTENTION || this == AWAITING_APPROVAL;
  }
}
