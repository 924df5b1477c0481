package dev.dbadesk.runs;

import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.messaging.LastWrites;
import dev.dbadesk.messaging.Lease;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * A row of {@code step_change}: steps whose new states are stored together.
 *
 * @param published whether the events for it, and for all rows before it, are in the outbox
 */
record StepChange(int run, List<Step> steps, boolean published) {
  private static final String APPEND =
      "INSERT INTO step_change (request_id, run, steps, published) SELECT ?, ?, ?, ?";

  /** In the order in which they were stored. */
  static List<StepChange> of(Handle handle, UUID requestId) {
    return handle
        .select(
            "SELECT run, steps, published FROM step_change WHERE request_id = ? ORDER BY sequence",
            requestId)
        .map(
            (row, context) ->
                new StepChange(
                    row.getInt(1),
                    List.of(Json.read(row.getString(2), Step[].class)),
                    row.getBoolean(3)))
        .list();
  }

  /** Commits it by itself, if the lease stands. */
  void store(Lease lease, UUID requestId) {
    lease.insert(APPEND + " FROM permit", requestId, run, Json.write(steps), published);
  }

  void storeWith(Handle transaction, UUID requestId) {
    LastWrites.add(transaction, APPEND, requestId, run, Json.write(steps), published);
  }

  /** The events that tell of the steps that ended, as part of this dispatch. */
  List<StepEnded> outcomes(RequestDispatched dispatch) {
    return steps.stream()
        .filter(step -> step.status() != StepStatus.RUNNING && step.status() != StepStatus.PENDING)
        .map(
            step ->
                new StepEnded(
                    dispatch.requestId(),
                    dispatch.request().tag(),
                    dispatch.request().target(),
                    dispatch.run(),
                    step))
        .toList();
  }
}
