package dev.dbadesk.events;

/** An event that tells how a request's follow-up stands. */
public sealed interface FollowUpNews extends EventData
    permits FollowUpPlanned, FollowUpSucceeded, FollowUpFailed {
  RequestSummary request();

  FollowUp followUp();
}
