package dev.dbadesk.intake.submit;

import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.SkipReason;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.intake.request.Replacements;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.service.Problem;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A tag names one piece of work on a target, which is done once. */
final class Tags {
  private Tags() {}

  /** The last request with this tag, provided that it leaves the tag free to be sent again. */
  static Optional<Request> stoppedEarlier(Handle handle, Header header, String tag) {
    String target = header.targets().name();
    Optional<Request> last = Requests.lastWithTag(handle, target, tag);
    last.ifPresent(
        request -> {
          RequestStatus status = request.state().status();
          if (status == RequestStatus.SUCCEEDED) {
            throw Problem.conflict(
                    "The tag %s has already succeeded on %s, as request %s. Nothing was run. Use a new tag for new work."
                        .formatted(tag, target, request.id()))
                .about("tag");
          }
          if (!status.ended()) {
            throw Problem.conflict(
                    "The tag %s is already %s on %s, as request %s. Let that one end, or cancel it."
                        .formatted(tag, status.wire(), target, request.id()))
                .about("tag");
          }
          // It would hide how far the earlier request got from one that goes on with it.
          String kind = request.summary().kind();
          if (!kind.equals(header.kind().name())) {
            throw Problem.conflict(
                    "The tag %s belongs to the %s request %s on %s. Use a new tag."
                        .formatted(tag, kind, request.id(), target))
                .about("tag");
          }
        });
    return last;
  }

  /** What a request with this tag goes on from. */
  static RequestKind.@Nullable Earlier earlier(Handle handle, Header header, String tag) {
    return stoppedEarlier(handle, header, tag)
        .map(request -> toGoOnFrom(handle, request))
        .orElse(null);
  }

  /** The same, and nobody else can send the tag or roll it back until the transaction ends. */
  static RequestKind.@Nullable Earlier lockEarlier(Handle transaction, Header header, String tag) {
    Requests.lockTag(transaction, header.targets().name(), tag);
    return earlier(transaction, header, tag);
  }

  private static RequestKind.Earlier toGoOnFrom(Handle transaction, Request stopped) {
    List<Step> steps = Steps.of(transaction, stopped.state());
    if (steps.stream()
        .anyMatch(
            step ->
                step.status() == StepStatus.SUCCEEDED
                    || step.skipReason() == SkipReason.ALREADY_APPLIED)) {
      try {
        Replacements.requireNoneSince(transaction, stopped);
      } catch (Problem problem) {
        throw problem.about("tag");
      }
    }
    return new RequestKind.Earlier(stopped.id(), stopped.payload(), steps);
  }
}
