package dev.dbadesk.runs;

import dev.dbadesk.estate.Instance;
import dev.dbadesk.events.Artifact;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.messaging.Lease;
import java.io.IOException;
import java.util.Optional;
import org.jdbi.v3.core.HandleConsumer;

/** What a handler works with: the request, its target, its steps and its log. */
public final class Run {
  private final RequestDispatched dispatch;
  private final Instance target;
  private final Lease lease;
  private final StepBook steps;
  private final RunLog log;
  private final Attachments attachments;

  Run(
      RequestDispatched dispatch,
      Instance target,
      Lease lease,
      StepBook steps,
      RunLog log,
      Attachments attachments) {
    this.attachments = attachments;
    this.dispatch = dispatch;
    this.target = target;
    this.lease = lease;
    this.steps = steps;
    this.log = log;
  }

  public RequestDispatched dispatch() {
    return dispatch;
  }

  public Instance target() {
    return target;
  }

  public StepBook steps() {
    return steps;
  }

  public RunLog log() {
    return log;
  }

  /** Whether any worker has had this request before. */
  public boolean isTakenUpAgain() {
    return isTakenUpAgain(dispatch, lease);
  }

  static boolean isTakenUpAgain(RequestDispatched dispatch, Lease lease) {
    return dispatch.run() > 1 || lease.attempt() > 1;
  }

  /**
   * Commits a change to the service's own tables, if this worker still owns the request. It may run
   * twice.
   */
  public void write(HandleConsumer<RuntimeException> change) {
    lease.write(change);
  }

  public Optional<String> cancelledBy() {
    return lease.cancelledBy();
  }

  /** A safe point: throws {@link StopException} if the run is cancelled or must be handed over. */
  public void checkpoint() {
    if (lease.cancelledBy().isPresent()) {
      throw new StopException();
    }
    handOverIfAsked();
  }

  /** As {@link #checkpoint}, for clearing up that a cancel must not cut short. */
  public void handOverIfAsked() {
    if (lease.handingOver()) {
      throw new StopException();
    }
  }

  /** Durably adds a file to the request's artifacts, in place of any of that name. */
  public void attach(String name, String text) throws IOException {
    attachments.add(name, text);
  }

  /** What any worker has attached under this name. */
  public Optional<Artifact> attachment(String name) {
    return attachments.all().stream().filter(artifact -> artifact.name().equals(name)).findFirst();
  }
}
