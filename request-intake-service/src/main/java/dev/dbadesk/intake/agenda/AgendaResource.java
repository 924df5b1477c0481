package dev.dbadesk.intake.agenda;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.intake.agenda.Agenda.Group;
import dev.dbadesk.intake.agenda.Agenda.Item;
import dev.dbadesk.intake.agenda.Agenda.Share;
import dev.dbadesk.intake.approval.Approvals;
import dev.dbadesk.intake.request.Gates;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.service.BearerTokens;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** Answers from intake's own tables, so it is current, and works while inventory is down. */
@Path("/api/v1/agenda")
@Produces(MediaType.APPLICATION_JSON)
public class AgendaResource {
  private static final int SHOWN = 20;
  private static final int RECENT = 10;

  private final Jdbi jdbi;
  private final Gates gates;
  private final SecurityIdentity identity;

  AgendaResource(Jdbi jdbi, Gates gates, SecurityIdentity identity) {
    this.jdbi = jdbi;
    this.gates = gates;
    this.identity = identity;
  }

  @GET
  @Operation(
      summary =
          "Show what waits for the caller, what is running, and the caller's latest requests.")
  public Agenda show() {
    Caller caller = BearerTokens.caller(identity);
    Instant now = Instant.now();
    return jdbi.withHandle(
        handle ->
            new Agenda(
                group(
                    toApprove(handle, caller, now),
                    state -> item(state, approvals(handle, state, now), null)),
                group(inDoubt(handle, caller), state -> item(state, null, null)),
                group(
                    Digests.underWay(handle), state -> item(state, null, progress(handle, state))),
                Digests.latestOf(handle, caller, RECENT).stream()
                    .map(state -> item(state, null, null))
                    .toList()));
  }

  private List<StatusChanged> toApprove(Handle handle, Caller caller, Instant now) {
    if (!caller.has(Caller.APPROVER)) {
      return List.of();
    }
    return Requests.select(handle, "WHERE status = 'awaiting-approval' ORDER BY position").stream()
        .filter(request -> request.hasAsApprover(caller))
        .filter(
            request ->
                Approvals.of(handle, request, now)
                    .filter(tally -> tally.awaits(caller))
                    .isPresent())
        .filter(request -> gates.unmet(handle, request).isEmpty())
        .map(Request::state)
        .toList();
  }

  private static List<StatusChanged> inDoubt(Handle handle, Caller caller) {
    return Digests.inDoubt(handle).stream()
        .filter(state -> Request.isDecidedBy(caller, state.request()))
        .toList();
  }

  private static @Nullable Share approvals(Handle handle, StatusChanged state, Instant now) {
    return Requests.find(handle, state.requestId())
        .flatMap(request -> Approvals.of(handle, request, now))
        .map(tally -> new Share(tally.approvals().size(), tally.needed()))
        .orElse(null);
  }

  private static Group group(List<StatusChanged> all, Function<StatusChanged, Item> item) {
    return new Group(all.size(), all.stream().limit(SHOWN).map(item).toList());
  }

  private static Item item(StatusChanged state, @Nullable Share approvals, @Nullable Share steps) {
    return new Item(
        state.requestId(),
        state.request(),
        state.status(),
        state.message(),
        state.stoppedAt(),
        approvals,
        steps);
  }

  private static @Nullable Share progress(Handle handle, StatusChanged state) {
    if (state.status() != RequestStatus.RUNNING) {
      return null;
    }
    List<Step> steps = Steps.of(handle, state);
    long ended =
        steps.stream()
            .filter(
                step ->
                    step.status() == StepStatus.SUCCEEDED
                        || step.status() == StepStatus.FAILED
                        || (step.status() == StepStatus.SKIPPED
                            && step.skipReason() != SkipReason.NOT_REACHED))
            .count();
    return steps.isEmpty() ? null : new Share((int) ended, steps.size());
  }
}
