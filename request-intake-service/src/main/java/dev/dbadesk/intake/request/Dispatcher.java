package dev.dbadesk.intake.request;

import dev.dbadesk.events.EventData;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.events.RequestStatus;
import dev.dbadesk.events.StatusChanged;
import dev.dbadesk.messaging.Loop;
import dev.dbadesk.messaging.Outbox;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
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
  private final Loop clock =
      new Loop("scheduled-requests", Duration.ofSeconds(1), this::releaseDue);

  Dispatcher(Jdbi jdbi, Outbox outbox, Changes changes) {
    this.jdbi = jdbi;
    this.outbox = outbox;
    this.changes = changes;
  }

  void start(@Observes StartupEvent event) {
    clock.start();
  }

  void stop(@Observes ShutdownEvent event) {
    clock.close();
  }

  /** Publishes the request's status and, if that is {@code queued}, gives it its place in line. */
  public void announce(
      Handle transaction, Request request, RequestDispatched.@Nullable Resumption resumption) {
    StatusChanged state = request.state();
    List<EventData> events = new ArrayList<>(List.of(state));
    if (state.status() == RequestStatus.QUEUED) {
      long sequence =
          transaction
              .select(
                  """
              INSERT INTO lane (worker, target, sequence) VALUES (?, ?, 1)
              ON CONFLICT (worker, target) DO UPDATE SET sequence = lane.sequence + 1 RETURNING sequence
              """,
                  request.payload().worker(),
                  state.request().target())
              .mapTo(Long.class)
              .one();
      events.add(
          new RequestDispatched(
              request.id(), state.request(), state.run(), sequence, request.payload(), resumption));
    }
    outbox.publish(transaction, events);
  }

  /** Stores and announces a new status for a request that the transaction has locked. */
  StatusChanged move(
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
