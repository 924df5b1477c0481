package dev.dbadesk.intake.request;

import dev.dbadesk.events.EventData;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.RequestSummary;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.Outbox;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/**
 * Tells the world of a status that intake gave a request, and hands queued requests to their
 * worker.
 */
@Singleton
public class Dispatcher {
  private static final int BATCH = 50;

  private final Jdbi jdbi;
  private final Outbox outbox;
  private final Changes changes;
  private final Line line;
  private final Loop clock =
      new Loop("scheduled-requests", Duration.ofSeconds(1), this::releaseDue);

  Dispatcher(Jdbi jdbi, Outbox outbox, Changes changes, Line line) {
    this.jdbi = jdbi;
    this.outbox = outbox;
    this.changes = changes;
    this.line = line;
  }

  void start(@Observes StartupEvent event) {
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  /** The status of a request that needs no more approval. */
  public static RequestStatus statusWhenCleared(RequestSummary request) {
    return request.notBefore() != null && request.notBefore().isAfter(Instant.now())
        ? RequestStatus.SCHEDULED
        : RequestStatus.QUEUED;
  }

  /** Publishes the request's status and, if that is {@code queued}, gives it its place in line. */
  public void announce(
      Handle transaction, Request request, RequestDispatched.@Nullable Resumption resumption) {
    StatusChanged state = request.state();
    List<EventData> events = new ArrayList<>(List.of(state));
    if (state.status() == RequestStatus.QUEUED) {
      line.join(transaction, request, resumption).ifPresent(events::add);
    }
    outbox.publish(transaction, events);
  }

  /** Stores and announces a new status for a request that the transaction has locked. */
  public StatusChanged move(
      Handle transaction, Request moved, RequestDispatched.@Nullable Resumption resumption) {
    Requests.update(transaction, moved.state());
    announce(transaction, moved, resumption);
    transaction.afterCommit(() -> changes.signal(moved.state()));
    return moved.state();
  }

  private void releaseDue() {
    int released =
        jdbi.inTransaction(
            transaction -> {
              List<Request> due = Requests.lockDue(transaction, BATCH);
              for (Request request : due) {
                move(
                    transaction,
                    request.with(
                        StatusChanged.of(
                            request.id(),
                            request.state().request(),
                            request.state().run(),
                            RequestStatus.QUEUED,
                            null)),
                    null);
              }
              return due.size();
            });
    if (released == BATCH) {
      clock.wake();
    }
  }
}
