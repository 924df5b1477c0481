package dev.dbadesk.intake.rehearsal;

import com.nimbusds.oauth2.sdk.id.State;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.estate.RehearsalRules;
import dev.dbadesk.events.RehearsalPayload;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.intake.request.Prerequisite;
import dev.dbadesk.intake.request.Request;
import dev.dbadesk.intake.request.Requests;
import dev.dbadesk.intake.request.Steps;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.intake.submit.Submission;
import dev.dbadesk.intake.submit.Submissions;
import dev.dbadesk.service.Problem;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Handle;

/** Holds a deployment back until it has run on a copy of its database. */
@Singleton
class Rehearsals implements Prerequisite {
  private static final Logger LOG = Logger.getLogger(Rehearsals.class);

  private final Estate estate;
  private final Submissions submissions;

  Rehearsals(Estate estate, Submissions submissions) {
    this.estate = estate;
    this.submissions = submissions;
  }

  @Override
  public String name() {
    return "rehearsal";
  }

  @Override
  public Optional<Standing> standing(Handle transaction, Request request) {
    // A deployment that has begun is past rehearsing, even if the estate has come to require it.
    boolean begun = request.state().status().stage() >= RequestStatus.RUNNING.stage();
    return Subject.of(request)
        .flatMap(subject -> of(transaction, request))
        .map(Rehearsal::standing)
        .or(() -> begun ? Optional.empty() : firstStanding(transaction, request));
  }

  @Override
  public Optional<Standing> firstStanding(Handle transaction, Request request) {
    return Subject.of(request)
        .filter(subject -> subject.isToBeRehearsed(estate))
        .map(subject -> begin(transaction, request, subject));
  }

  @Override
  public Optional<Object> show(Handle handle, Request request) {
    return Subject.of(request).flatMap(subject -> of(handle, request));
  }

  @Override
  public Optional<Object> showBriefly(Handle handle, Request request) {
    return Subject.of(request).flatMap(subject -> of(handle, request)).map(Rehearsal::brief);
  }

  private static Optional<Rehearsal> of(Handle handle, Request whole) {
    return Requests.select(handle, "WHERE part_of = ? AND worker = 'verifier'", whole.id()).stream()
        .filter(part -> part.payload() instanceof RehearsalPayload)
        .findFirst()
        .map(
            part ->
                new Rehearsal(
                    part.id(),
                    part.summary().target(),
                    part.state().status(),
                    part.state().message(),
                    Steps.of(handle, part.state()).stream().skip(1).toList()));
  }

  private Standing begin(Handle transaction, Request request, Subject subject) {
    Instance target = estate.instance(subject.instance()).orElse(null);
    if (target == null) {
      return refused(subject.instance() + " is no longer in the estate.");
    }
    if (subject.database() == null) {
      return refused(
          "The databases of a pattern are not known beforehand. Name a database as canary, so that it can be rehearsed.");
    }
    return RehearsalRules.against(estate, target, subject.database())
        .map(Rehearsals::refused)
        .orElseGet(
            () ->
                submit(transaction, request, RehearsalRules.stageOf(estate, target).orElseThrow()));
  }

  private Standing submit(Handle transaction, Request request, Instance stage) {
    try {
      submissions.submit(
          Submission.part(
              request,
              Fields.ofText(
                  Map.of(
                      "kind",
                      RehearsalPayload.KIND,
                      "tag",
                      "rehearsal-" + request.id(),
                      "target",
                      stage.name()))));
      return of(transaction, request).orElseThrow().standing();
    } catch (Problem problem) {
      return refused(problem.detail());
    } catch (IOException e) {
      LOG.errorf(e, "Cannot rehearse request %s", request.id());
      return refused(
          "Its frozen scripts could not be read. The desk's operators will find the cause in its log.");
    }
  }

  private static Standing refused(String reason) {
    return new Standing(State.FAILED, "It cannot be rehearsed, so nothing was deployed. " + reason);
  }
}
