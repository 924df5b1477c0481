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
        ApprovalDecided {
  /** The Kafka key and the CloudEvents subject. */
  UUID requestId();
}
