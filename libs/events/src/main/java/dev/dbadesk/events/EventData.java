package dev.dbadesk.events;

import java.util.UUID;

/** The {@code data} of an event. */
public sealed interface EventData
    permits RequestDispatched,
        CancelRequested,
        StatusChanged,
        StepsPlanned,
        DatabasesSeen,
        StepRunning,
        StepEnded,
        DropFileRefused,
        ScheduleRefused,
        ApprovalDecided,
        ApprovalNeeded,
        DecisionMade,
        RequestReturned,
        FollowUpNews,
        EndRequested,
        VersionChanged {
  /** The Kafka key and the CloudEvents subject. */
  UUID requestId();
}
