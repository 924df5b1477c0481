package dev.dbadesk.intake.request;

import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.FollowUpNews;
import dev.dbadesk.events.RequestReturned;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.events.StepEnded;
import dev.dbadesk.events.StepRunning;
import dev.dbadesk.events.StepsPlanned;
import dev.dbadesk.intake.followup.FollowUps;
import dev.dbadesk.messaging.EventHandler;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Keeps requests and their steps up with what the workers report. */
@Singleton
class Outcomes implements EventHandler {
  private final Changes changes;

  private final Dispatcher dispatcher;

  Outcomes(Changes changes, Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
    this.changes = changes;
  }

  @Override
  public boolean wants(EventData data) {
    return data instanceof StepEnded
        || data instanceof StepRunning
        || data instanceof StepsPlanned
        || data instanceof RequestReturned
        || data instanceof FollowUpNews
        || (data instanceof StatusChanged change
            && change.status().stage() > RequestStatus.QUEUED.stage());
  }

  @Override
  public void handle(Handle transaction, List<Event> events) {
    List<Steps.Report> reports = new ArrayList<>();
    for (Event event : events) {
      if (event.data() instanceof StepEnded ended) {
        reports.add(new Steps.Report(ended.requestId(), ended.run(), ended.step()));
      } else if (event.data() instanceof StepRunning running) {
        reports.add(new Steps.Report(running.requestId(), running.run(), running.step()));
      } else if (event.data() instanceof StepsPlanned planned) {
        Steps.add(transaction, planned);
      } else if (event.data() instanceof FollowUpNews news) {
        FollowUps.store(transaction, news);
      } else if (event.data() instanceof RequestReturned returned) {
        Requests.lock(transaction, returned.requestId())
            .filter(
                request ->
                    request.state().run() == returned.run()
                        && request.state().status() == RequestStatus.QUEUED)
            .ifPresent(request -> dispatcher.takeBack(transaction, request, returned.reason()));
      } else if (event.data() instanceof StatusChanged change) {
        apply(transaction, change);
      }
    }
    Steps.store(transaction, reports);
  }

  private void apply(Handle transaction, StatusChanged change) {
    Requests.lock(transaction, change.requestId())
        .map(Request::state)
        .filter(known -> change.supersedes(known.run(), known.status()))
        .ifPresent(
            known -> {
              Requests.update(transaction, change);
              transaction.afterCommit(() -> changes.signal(change));
            });
  }
}
