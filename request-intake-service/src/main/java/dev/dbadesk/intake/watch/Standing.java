package dev.dbadesk.intake.watch;

import dev.dbadesk.estate.Caller;
import dev.dbadesk.events.CloneAccessPayload;
import dev.dbadesk.events.DeployPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.intake.access.PasswordResource;
import dev.dbadesk.intake.approval.Tally;
import dev.dbadesk.intake.request.Request;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What decides who can do what with a request. It tells what is worth offering: each route still
 * makes its own checks.
 *
 * @param ready whether it has met its prerequisites
 * @param undoable whether it is a deployment with rollback scripts and something to undo
 * @param inPlace whether it has a follow-up that is not done
 */
record Standing(
    Request request,
    @Nullable Tally tally,
    boolean ready,
    boolean stopping,
    boolean hasNextRung,
    boolean undoable,
    boolean inPlace) {
  List<Action> actionsOf(Caller caller) {
    return Stream.of(Action.values()).filter(action -> allows(action, caller)).toList();
  }

  private boolean allows(Action action, Caller caller) {
    RequestStatus status = request.state().status();
    boolean decides = request.isDecidedBy(caller);
    boolean answers = request.isAnsweredForBy(caller);
    return switch (action) {
      case APPROVE -> judges(caller) && ready && tally != null && tally.awaits(caller);
      case REJECT -> judges(caller);
      case CANCEL -> decides && !status.ended() && !stopping;
      case RESUME -> decides && status == RequestStatus.NEEDS_ATTENTION && !request.isRunByIntake();
      case PROMOTE ->
          answers
              && hasNextRung
              && status == RequestStatus.SUCCEEDED
              && request.summary().kind().equals(DeployPayload.KIND)
              && request.summary().partOf() == null;
      case ROLLBACK -> answers && undoable;
      case END -> answers && inPlace;
      case PASSWORD ->
          (status == RequestStatus.SUCCEEDED || status == RequestStatus.FAILED)
              && request.payload() instanceof CloneAccessPayload access
              && !access.to().contains("\\")
              && PasswordResource.isRequester(caller, request.summary());
    };
  }

  private boolean judges(Caller caller) {
    return request.state().status() == RequestStatus.AWAITING_APPROVAL
        && request.hasAsApprover(caller)
        && tally != null
        && !tally.isAskedBy(caller.name(), caller.email());
  }
}
