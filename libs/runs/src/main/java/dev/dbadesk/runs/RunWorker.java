package dev.dbadesk.runs;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestReturned;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.Step;
import dev.dbadesk.events.StepStatus;
import dev.dbadesk.messaging.Database;
import dev.dbadesk.messaging.Lease;
import dev.dbadesk.messaging.LeaseLostException;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.Outbox;
import dev.dbadesk.messaging.Worker;
import dev.dbadesk.messaging.trace.Activity;
import dev.dbadesk.messaging.trace.Traces;
import io.micrometer.core.instrument.MeterRegistry;
import io.opentelemetry.context.Scope;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;
import org.jdbi.v3.core.Jdbi;

/** Takes a request from the queue to its end, whatever its handler does. */
@Singleton
class RunWorker implements Worker {
  private static final Logger LOG = Logger.getLogger(RunWorker.class);
  private static final Duration REPORT_INTERVAL = Duration.ofMillis(500);

  /** A request that keeps killing its worker must not do so for ever. */
  private static final int MAX_ATTEMPTS = 25;

  private final RequestHandlers handlers;
  private final Estate estate;
  private final ArtifactStore store;
  private final Jdbi jdbi;
  private final Outbox outbox;
  private final Traces traces;
  private final RunMetrics metrics;
  private final int slots;

  RunWorker(
      RequestHandlers handlers,
      Estate estate,
      ArtifactStore store,
      Jdbi jdbi,
      Outbox outbox,
      Traces traces,
      MeterRegistry metrics,
      @ConfigProperty(name = "dbadesk.work.slots", defaultValue = "128") int slots) {
    this.handlers = handlers;
    this.estate = estate;
    this.store = store;
    this.jdbi = jdbi;
    this.outbox = outbox;
    this.traces = traces;
    this.metrics = new RunMetrics(metrics, handlers.kinds());
    this.slots = slots;
  }

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public void work(Lease lease) throws IOException {
    RequestDispatched dispatch = Json.read(lease.payload(), RequestDispatched.class);
    try (Activity run = traces.resume("run " + dispatch.request().kind(), dispatch.requestId())) {
      run.describing(dispatch.request())
          .with("dbadesk.run", dispatch.run())
          .with("dbadesk.attempt", lease.attempt())
          .run(() -> work(dispatch, lease, run));
    }
  }

  private void work(RequestDispatched dispatch, Lease lease, Activity run) throws IOException {
    RequestSummary request = dispatch.request();
    if (sendBack(dispatch, lease)) {
      return;
    }
    LOG.infof(
        "Request %s: %s on %s",
        dispatch.requestId(),
        lease.attempt() > 1 ? "is taken up again" : "starts",
        request.target());
    try (RunLog log = new RunLog(store.liveLog(dispatch.requestId()))) {
      log.note(
          lease.attempt() > 1
              ? "Another worker takes the request up."
              : "Request %s: %s %s on %s for %s."
                  .formatted(
                      dispatch.requestId(),
                      request.kind(),
                      request.tag(),
                      request.target(),
                      request.requestor()));
      StepBook steps =
          new StepBook(
              dispatch,
              lease,
              outbox,
              metrics,
              log,
              new StepSpans(traces, run, dispatch.requestId()));
      if (Run.isTakenUpAgain(dispatch, lease)) {
        jdbi.useHandle(steps::load);
      }
      if (lease.attempt() == 1 && lease.cancelledBy().isEmpty()) {
        metrics.runStarted(request.kind(), lease.waited());
      }
      Attachments attachments = new Attachments(dispatch.requestId(), lease, jdbi, store);
      lease.write(
          transaction -> {
            if (lease.cancelledBy().isEmpty()) {
              outbox.publish(
                  transaction,
                  StatusChanged.of(
                      dispatch.requestId(), request, dispatch.run(), RequestStatus.RUNNING, null));
            }
          });
      Optional<Ending> ending;
      try (Loop reporter =
          new Loop(
              "report-" + dispatch.requestId(), REPORT_INTERVAL, () -> report(run, steps, log))) {
        steps.reportThrough(reporter::wake);
        reporter.start();
        ending = attempt(dispatch, lease, steps, log, attachments);
      }
      if (ending.isPresent()) {
        RequestStatus status = conclude(request, ending.get(), steps, log, attachments);
        run.with("dbadesk.request.status", status.wire());
        if (status == RequestStatus.FAILED || status == RequestStatus.NEEDS_ATTENTION) {
          run.fail(status.wire());
        }
      } else {
        LOG.infof("Request %s: is handed over", dispatch.requestId());
        log.note("This worker stops here and hands the request over.");
        steps.report();
      }
    }
  }

  /** Work that an earlier worker began is finished whatever the time. */
  private boolean sendBack(RequestDispatched dispatch, Lease lease) {
    Optional<String> delay =
        estate
            .instance(dispatch.request().target())
            .filter(target -> lease.attempt() == 1 && lease.cancelledBy().isEmpty())
            .flatMap(target -> Clearance.delay(dispatch, target, Instant.now()));
    delay.ifPresent(
        reason ->
            lease.finish(
                transaction ->
                    outbox.publish(
                        transaction,
                        new RequestReturned(dispatch.requestId(), dispatch.run(), reason))));
    return delay.isPresent();
  }

  private static void report(Activity run, StepBook steps, RunLog log) {
    log.flush();
    try (Scope ignored = run.enter()) {
      steps.report();
    }
  }

  /** The run's ending, or none if it is being handed over. */
  private Optional<Ending> attempt(
      RequestDispatched dispatch,
      Lease lease,
      StepBook steps,
      RunLog log,
      Attachments attachments) {
    String name = dispatch.request().target();
    Instance target =
        estate.instance(name).filter(instance -> instance.name().equals(name)).orElse(null);
    if (target == null) {
      return Optional.of(Ending.failed(name + " is no longer in the estate."));
    }
    if (lease.attempt() > MAX_ATTEMPTS) {
      return Optional.of(
          Ending.failed(
              "Given up after " + MAX_ATTEMPTS + " workers stopped in the middle of it."));
    }
    Optional<String> refusal = Clearance.refusal(dispatch, target, estate);
    if (refusal.isPresent()) {
      return refusal.map(Ending::failed);
    }
    target.logins().values().forEach(login -> login.secrets().forEach(log::hide));
    try {
      return Optional.of(
          handlers
              .of(dispatch)
              .orElseThrow()
              .handle(new Run(dispatch, target, lease, steps, log, attachments)));
    } catch (StopException e) {
      return lease.handingOver() ? Optional.empty() : lease.cancelledBy().map(Ending::cancelled);
    } catch (LeaseLostException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      if (Database.isOutage(e)) {
        return Optional.empty();
      }
      LOG.errorf(e, "Request %s broke down", dispatch.requestId());
      return Optional.of(
          Ending.failed(
              "The desk could not go on, through no fault of the request. Its operators will find the cause in its log, under the request's id."));
    }
  }

  private RequestStatus conclude(
      RequestSummary request, Ending claimed, StepBook steps, RunLog log, Attachments attachments)
      throws IOException {
    steps
        .with(StepStatus.RUNNING)
        .forEach(
            step -> steps.note(step.inDoubt("It was started, and how it ended is not known.")));
    Ending ending = squared(claimed, steps);
    if (ending.status().ended()) {
      steps.with(StepStatus.PENDING).forEach(step -> steps.note(step.notReached()));
    }
    log.note("The request's status is " + ending.status().wire() + ". " + ending.message());
    List<Artifact> sealed = log.seal(store);
    steps.finish(ending, Stream.concat(sealed.stream(), attachments.all().stream()).toList());
    metrics.runEnded(request.kind(), ending.status());
    if (ending.status().ended() && !sealed.isEmpty()) {
      log.discardLiveCopy();
    }
    return ending.status();
  }

  /**
   * The steps have the last word: doubt needs a person, and success needs every step accounted for.
   */
  private static Ending squared(Ending claimed, StepBook steps) {
    List<Step> doubtful = steps.with(StepStatus.IN_DOUBT);
    if (!doubtful.isEmpty() && claimed.status() != RequestStatus.NEEDS_ATTENTION) {
      return new Ending(
          RequestStatus.NEEDS_ATTENTION,
          doubtful.get(0).name() + " is in doubt. " + claimed.message());
    }
    boolean complete =
        steps.with(StepStatus.FAILED).isEmpty() && steps.with(StepStatus.PENDING).isEmpty();
    return claimed.status() == RequestStatus.SUCCEEDED && !complete
        ? Ending.failed("Not every step succeeded.")
        : claimed;
  }
}
