package dev.dbadesk.runs;

import static java.util.Objects.requireNonNullElse;

import dev.dbadesk.events.CancelRequested;
import dev.dbadesk.events.EndRequested;
import dev.dbadesk.events.Event;
import dev.dbadesk.events.EventData;
import dev.dbadesk.events.Json;
import dev.dbadesk.events.RequestDispatched;
import dev.dbadesk.messaging.EventHandler;
import dev.dbadesk.messaging.WorkQueue;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * Stores each request as queued work, so that Kafka is acknowledged long before the work is done.
 */
@Singleton
class RunInbox implements EventHandler {
  /** They prove no identity, and so share one sender's part of the slots. */
  private static final String DROP_FILES = "(drop files)";

  private final RequestHandlers handlers;
  private final WorkQueue queue;
  private final Instance<EndListener> endListeners;

  RunInbox(RequestHandlers handlers, WorkQueue queue, Instance<EndListener> endListeners) {
    this.endListeners = endListeners;
    this.handlers = handlers;
    this.queue = queue;
  }

  @Override
  public boolean wants(EventData data) {
    return data instanceof CancelRequested
        || data instanceof EndRequested
        || (data instanceof RequestDispatched dispatch && handlers.of(dispatch).isPresent());
  }

  @Override
  public void handle(Handle transaction, List<Event> events) {
    for (Event event : events) {
      if (event.data() instanceof RequestDispatched dispatch) {
        queue.add(
            transaction,
            itemId(dispatch.requestId(), dispatch.run()),
            RequestDispatched.lane(dispatch.request().target(), dispatch.ownDatabase()),
            dispatch.sequence(),
            requireNonNullElse(dispatch.request().submittedBy(), DROP_FILES),
            Json.write(dispatch));
      } else if (event.data() instanceof CancelRequested cancel) {
        queue.cancel(transaction, itemId(cancel.requestId(), cancel.run()), cancel.by());
      } else if (event.data() instanceof EndRequested asked) {
        endListeners.forEach(listener -> listener.end(transaction, asked));
      }
    }
  }

  private static String itemId(UUID requestId, int run) {
    return requestId + "/" + run;
  }
}
