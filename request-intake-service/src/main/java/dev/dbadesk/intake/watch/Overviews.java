package dev.dbadesk.intake.watch;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.artifacts.Manifest;
import dev.dbadesk.estate.Caller;
import dev.dbadesk.estate.Environment;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.intake.approval.Approvals;
import dev.dbadesk.intake.approval.Tally;
import dev.dbadesk.intake.deploy.Deployments;
import dev.dbadesk.intake.followup.FollowUps;
import dev.dbadesk.intake.request.Gates;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.RequestView;
import dev.dbadesk.intake.request.Requests;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;

/** Gathers a request's overview. */
@Singleton
class Overviews {
  private static final Logger LOG = Logger.getLogger(Overviews.class);
  private final Estate estate;
  private final Gates gates;
  private final ArtifactStore store;

  Overviews(Estate estate, Gates gates, ArtifactStore store) {
    this.estate = estate;
    this.gates = gates;
    this.store = store;
  }

  Overview of(Handle handle, Request request, Caller caller) {
    StatusChanged state = request.state();
    RequestSummary summary = request.summary();
    Optional<Tally> tally = Approvals.shown(handle, request, Instant.now());
    Optional<String> cancelledBy = Requests.cancelledBy(handle, request.id());
    Optional<Request> again =
        Requests.lastWithTag(handle, summary.target(), summary.tag())
            .filter(last -> !last.id().equals(request.id()));
    boolean deployed = request.payload() instanceof DeployPayload && state.status().ended();
    Optional<Request> rollback =
        deployed
            ? Deployments.rollbacksOf(handle, request.id(), summary.target()).stream().findFirst()
            : Optional.empty();
    List<String> rungs =
        estate.environments().stream()
            .filter(rung -> summary.environment().equalsIgnoreCase(rung.after()))
            .map(Environment::name)
            .toList();
    Standing standing =
        new Standing(
            request,
            tally.orElse(null),
            Requests.isAtRest(handle, request),
            cancelledBy.isPresent() && state.status() != RequestStatus.NEEDS_ATTENTION,
            rungs.stream().anyMatch(rung -> caller.hasAny(Caller.SENDERS, rung)),
            deployed
                && again.isEmpty()
                && rollback.map(Overviews::stoppedShort).orElse(true)
                && canBeUndone(handle, request),
            FollowUps.of(handle, request.id())
                .filter(followUp -> followUp.doneAt() == null)
                .isPresent());
    return new Overview(
        request.id(),
        summary,
        state.status(),
        RequestView.messageOf(handle, state),
        cancelledBy.orElse(null),
        estate.environment(summary.environment()).map(Environment::production).orElse(false),
        gates.parameters(request).orElse(request.payload()),
        tally.map(Tally::view).orElse(null),
        state.stoppedAt(),
        request.isOpenTo(caller),
        RequestView.links(request, List.of()),
        again.map(RequestView.Part::of).orElse(null),
        rollback.map(RequestView.Part::of).orElse(null),
        rungs,
        standing.actionsOf(caller),
        gates.showBriefly(handle, request));
  }

  private static boolean stoppedShort(Request rollback) {
    RequestStatus status = rollback.state().status();
    return status.ended() && status != RequestStatus.SUCCEEDED;
  }

  private boolean canBeUndone(Handle handle, Request request) {
    try {
      return !Manifest.load(store, request.deployment().orElseThrow().manifest())
              .rollbackScripts()
              .isEmpty()
          && (request.summary().resumes() != null || Deployments.leftAMark(handle, request));
    } catch (IOException e) {
      LOG.errorf("The manifest of request %s cannot be read: %s", request.id(), e.getMessage());
      return false;
    }
  }
}
