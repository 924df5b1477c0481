package dev.dbadesk.events;

import java.util.UUID;

/** Someone has cancelled or resumed a request. A cancel may come too late to stop it. */
public record DecisionMade(UUID requestId, RequestSummary request, Action action, String by)
    implements EventData {
  /** What they chose. */
  public enum Action implements WireName {
    CANCEL,
    RETRY,
    SKIP
  }
}
